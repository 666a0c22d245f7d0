// The first half of linking: which pages there are, their names, folders, tags and redirects.
// It reads only the pages' heads, but for the headings that a redirect names.
import { warning, type Problem } from '../problems/problems.js';
import { textProperty } from '../settings/properties.js';
import type { SourceTree } from '../source/scan.js';
import { Admission } from './admission.js';
import { DestinationFinder, finalPage, type LinkContext } from './destinations.js';
import { mediaKind } from '../names/file-kinds.js';
import { FolderTree } from './folders.js';
import type { Folder, Page, Site } from './graph.js';
import { folderOutput } from '../names/output-paths.js';
import { ownTitle } from './pages.js';
import type { ParsedPages } from '../page/parsed-page.js';
import { isExternal, joinPath, type OutputPath, type SourcePath } from '../names/paths.js';
import { LinkResolver, type SiteNames } from '../resolve/resolver.js';
import type { ResolverMemory } from './resolver-memory.js';
import { TAG_LIST_PATH } from '../names/tag-names.js';
import { TagIndex } from './tags.js';

export interface Arrangement {
  /** No text is linked yet, and no file published. */
  site: Site;
  admission: Admission;
  folderTree: FolderTree;
}

export interface LinkOptions extends Pick<Site, 'name' | 'url' | 'lang'> {
  password?: string;
  drafts: boolean;
  /** Outputs that links may name, besides pages, files and tags. */
  generated: OutputPath[];
  /** Pages that failed in a later stage, and are to be treated as absent. */
  failed?: ReadonlySet<SourcePath>;
}

function admit(
  tree: SourceTree,
  parsed: ParsedPages,
  folders: FolderTree,
  options: LinkOptions,
  problems: Problem[],
): Admission {
  const admission = new Admission(folders, options.drafts, problems);
  folders.publish(folders.at(''));
  for (const file of tree.files) admission.addFile(file);
  for (const file of tree.texts) {
    const page = parsed.get(file.path);
    if (page && !options.failed?.has(file.path)) admission.addText(file, page);
    else admission.withheld.set(file.path, 'has an error');
  }
  return admission;
}

function namesOf(
  admission: Admission,
  folders: FolderTree,
  tags: TagIndex,
  generated: OutputPath[],
): SiteNames {
  const pages = Array.from(admission.pages.values(), ({ file, parsed }) => {
    return { source: file.path, title: ownTitle(parsed), aliases: parsed.settings.aliases };
  });
  const tagPaths = tags.sorted.length > 0 ? [TAG_LIST_PATH, ...tags.sorted.map((tag) => tag.output)] : [];
  return {
    pages: [...pages, ...admission.displaced.map((source) => ({ source }))],
    files: [...admission.assets.keys()],
    folders: [...folders.published].map((folder) => folder.path),
    unindexed: [...folders.published].filter((folder) => !folder.output).map((folder) => folder.path),
    generated: [...generated, ...tagPaths],
  };
}

function missExplainer(
  withheld: ReadonlyMap<SourcePath, string>,
  hiddenFolders: SourcePath[],
): LinkContext['explainMiss'] {
  const pages = Array.from(withheld.keys(), (source) => ({ source }));
  const resolver = new LinkResolver({ pages, files: [], folders: [], generated: [] });
  return (link, from, { wanted }) => {
    const source = withheld.size > 0 ? resolver.resolve(link, from).target?.source : undefined;
    if (source !== undefined) return `${source} ${withheld.get(source)}`;
    const hidden = hiddenFolders.find((folder) => `${wanted}/`.startsWith(`${folder}/`));
    return hidden && `the folder ${hidden} is hidden by its config.json`;
  };
}

function linkRedirects(pages: Page[], finder: DestinationFinder, problems: Problem[]): void {
  const redirects = pages.filter((page) => page.parsed.settings.redirect);
  for (const page of redirects) {
    const link = page.parsed.settings.redirect;
    if (link && !page.passwords) page.redirect = finder.linkSetting(link, page.file.path, problems);
    else
      problems.push(
        warning(page.file.path, 'a locked page does not forward: that would show where to', link?.line),
      );
  }
  for (const page of redirects.filter((candidate) => !finalPage(candidate))) {
    problems.push(
      warning(page.file.path, 'this redirect goes round in a circle', page.parsed.settings.redirect?.line),
    );
    page.redirect = undefined;
  }
}

function linkIcon(folder: Folder, finder: DestinationFinder, problems: Problem[]): void {
  const icon = textProperty(folder.settings.properties, 'icon');
  if (icon === undefined) return;
  const isPicture = mediaKind(icon) !== undefined || isExternal(icon);
  const from = joinPath(folder.path, 'config.json');
  folder.icon = isPicture
    ? finder.linkSetting({ kind: 'asset', target: icon, line: 1 }, from, problems)
    : { kind: 'text', text: icon };
}

export function arrangeSite(
  tree: SourceTree,
  parsed: ParsedPages,
  options: LinkOptions,
  memory: ResolverMemory,
): Arrangement {
  const problems: Problem[] = [];
  const folderTree = new FolderTree(tree.settings, options.name, options.password);
  const admission = admit(tree, parsed, folderTree, options, problems);
  const pages = [...admission.pages.values()];
  const folders = [...folderTree.published];
  const tags = new TagIndex(pages);
  const names = namesOf(admission, folderTree, tags, options.generated);
  const resolver = memory.resolverFor({ ...names, isVault: tree.isVault });

  admission.fillFolders((folder) => resolver.folderTarget(folder)?.output);
  for (const folder of folders) if (folder.home) folder.output = folderOutput(folder.path);
  folderTree.finish();

  const finder = new DestinationFinder({
    resolver,
    resolutionsOf: (text) => memory.resolutionsOf(text),
    pages: admission.pages,
    tags,
    explainMiss: missExplainer(admission.withheld, tree.hiddenFolders),
  });
  linkRedirects(pages, finder, problems);
  for (const folder of folders) linkIcon(folder, finder, problems);

  const site: Site = {
    name: options.name,
    url: options.url,
    lang: options.lang,
    root: folderTree.at(''),
    pages,
    folders,
    assets: [],
    tags: tags.sorted,
    footer: admission.footer,
    furniture: admission.furniture,
    resolver,
    finder,
    problems,
    isRestored: false,
  };
  return { site, admission, folderTree };
}
