// `Group.PageName` becomes `group/page-name.md`.
import { isHandWrittenPage, pageFormat } from '../../../src/names/file-kinds.js';
import { nameOf } from '../../../src/names/paths.js';
import { tagPath } from '../../../src/names/tag-names.js';
import { expectedAttachmentPath, planAttachments } from '../../common/attachments.js';
import { assignPaths, unclaimedPath, type NameRequest } from '../../../src/names/unique-paths.js';
import { linkBetween, pageFileText } from '../../common/page-file.js';
import { categoryFiles, isTagPage } from '../../common/category-pages.js';
import { categoryName, isCategory } from '../categories.js';
import type { PageRole } from '../choose-pages.js';
import type { FileLayout } from '../layout.js';
import type { PmWikiOptions } from '../options.js';
import { groupOf, shortNameOf, splitWords } from '../page-names.js';
import type { PmWikiPage } from '../store/read-pages.js';
import type { Uploads } from '../uploads.js';
import type { View } from '../view.js';
import type { PmWiki } from '../wiki.js';

export const ROOT_PAGE = 'index.md';
/**
 * What locked pages show is copied into a locked folder, where a file stays back even if its page stops
 * using it. The underscore keeps the name apart from those of groups.
 */
export const LOCKED_UPLOADS = 'locked_uploads';
const SPECIAL_NAMES = { header: '_header', footer: '_footer', menu: 'menu' };

/** Groups whose names differ only in case or hyphens must not share a header. */
function assignFolders(names: string[]): Map<string, string> {
  const groups = [...new Set(names.map(groupOf))];
  const requests = groups.map((source) => ({ source, segments: [splitWords(source)], extension: '' }));
  return assignPaths(requests);
}

function uploadSegments(key: string): string[] {
  const segments = key.split('/');
  return ['uploads', ...segments.slice(0, -1).map(splitWords), ...segments.slice(-1)];
}

/** The generator would make a page of a text file, with a public title, and it cannot lock HTML. */
function lockedName(name: string): string {
  return pageFormat(name) || isHandWrittenPage(name) ? `${name.replaceAll('.', '-')}.text` : name;
}

/** By page name. A talk page is no category, and a redirect has no text. */
function assignTagPages(pages: PmWikiPage[], wiki: PmWiki, taken: ReadonlySet<string>): Map<string, string> {
  const names = pages
    .filter(
      ({ name, text }) =>
        isCategory(name, wiki) && wiki.baseNameOf(name) === name && !/\(:redirect\s/i.test(text),
    )
    .map(({ name }) => name);
  const files = categoryFiles(names.map(categoryName));
  const pairs = names.map((name, at): [string, string] => [name, files[at] ?? '']);
  return new Map(pairs.filter(([name, file]) => isTagPage(file, categoryName(name)) && !taken.has(file)));
}

export async function ursaLayout(
  wiki: PmWiki,
  roles: ReadonlyMap<PmWikiPage, PageRole>,
  uploads: Uploads,
  { linkStyle, full }: Pick<PmWikiOptions, 'linkStyle' | 'full'>,
): Promise<FileLayout> {
  const folders = assignFolders(Array.from(roles.keys(), (page) => page.name));
  const folderOf = (name: string): string => folders.get(groupOf(name)) ?? splitWords(groupOf(name));
  const ordinary = (name: string): NameRequest => ({
    source: name,
    segments: [folderOf(name), splitWords(shortNameOf(name))],
  });
  // The home page moves to the root, unless its group's header, footer or side bar must go around it.
  const homeHasFurniture = [...roles].some(
    ([{ name }, role]) =>
      role !== 'page' && name !== 'Site.SideBar' && groupOf(name) === groupOf(wiki.homePage),
  );
  const requestFor = ([{ name }, role]: [PmWikiPage, PageRole]): NameRequest => {
    const special = (specialName: string, ...segments: string[]): NameRequest => ({
      source: name,
      segments,
      specialName,
    });
    if (name === 'Site.SideBar') return special('menu');
    if (role !== 'page') return special(SPECIAL_NAMES[role], folderOf(name));
    if (name === wiki.homePage && !homeHasFurniture) return special('index');
    return name === wiki.homeOf(groupOf(name)) ? special('index', folderOf(name)) : ordinary(name);
  };
  const files = assignPaths([...roles].map(requestFor));
  const taken = new Set(files.values());
  const listable = [...roles].filter(([, role]) => role === 'page').map(([page]) => page);
  const pages = new Set(listable.map(({ name }) => name));
  const tagPages = assignTagPages(full ? listable : [], wiki, taken);
  const groupsWithPages = new Set(Array.from(pages, groupOf));
  // A group without a home page gets a list of its pages from the generator.
  const generatedIndexOf = (name: string): string | undefined => {
    const isAbsentHome = name === wiki.homeOf(groupOf(name)) && !wiki.pages.has(name);
    return isAbsentHome && groupsWithPages.has(groupOf(name)) ? `${folderOf(name)}/index.md` : undefined;
  };
  const attachments = await planAttachments(
    Array.from(uploads.files, ([source, { path }]) => ({ source, path, segments: uploadSegments(source) })),
  );
  const hasLockedPages = [...pages].some((name) => wiki.isProtected(name));
  const lockedCopies = await planAttachments(
    (hasLockedPages ? [...uploads.files, ...uploads.withheld] : []).map(([source, { path }]) => {
      return { source, path, segments: [lockedName(nameOf(source))] };
    }),
  );
  const uploadFileOf = (key: string, view?: View): string => {
    const lockedCopy = view?.options.hasPassword ? lockedCopies.get(key)?.file : undefined;
    if (lockedCopy) return `${LOCKED_UPLOADS}/${lockedCopy}`;
    return attachments.get(key)?.file ?? expectedAttachmentPath(uploadSegments(key));
  };

  return {
    hasFurniture: true,
    fileOf: (name) => files.get(name),
    tagPageOf: (name) => tagPages.get(name),
    uploadFileOf,
    linkToPage(from, name, fragment) {
      const file = pages.has(name) ? (tagPages.get(name) ?? files.get(name)) : generatedIndexOf(name);
      if (file === from && fragment) return `#${fragment}`;
      return file && linkBetween(from, file, linkStyle) + (fragment && `#${fragment}`);
    },
    linkToMissingPage: (from, name) => linkBetween(from, unclaimedPath(ordinary(name), taken), linkStyle),
    linkToCategory: (from, category) => linkBetween(from, tagPath(category)),
    linkToUpload: (view, key) => linkBetween(view.options.file, uploadFileOf(key, view), 'md'),
    linkToAnchor: (fragment) => (fragment ? `#${fragment}` : undefined),
    fileText: (frontMatter, blocks) => pageFileText(frontMatter, blocks),
  };
}
