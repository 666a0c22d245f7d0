// Where links lead in the new site. Undefined means that the link's words stay as text.
import { decodeUrlPart } from '../../../src/names/paths.js';
import { categoryName, isCategory } from '../categories.js';
import { manualUrl } from '../intermap.js';
import { readOldAddress } from '../old-urls.js';
import { groupOf } from '../page-names.js';
import { uploadName } from '../uploads.js';
import type { View } from '../view.js';

/** Marks the page as a member, and leads to the generated page of the category. */
function categoryUrl(name: string, view: View): string | undefined {
  // A header's link makes no member, and a category without any has no page.
  if (view.frame && view.site.index.linkingTo(name).length === 0) return undefined;
  if (view.depth === 0 && !view.frame) view.categories.add(name);
  return view.site.layout.linkToCategory(view.options.file, categoryName(name));
}

export function pageUrl(name: string, fragment: string, view: View): string | undefined {
  const { layout, wiki } = view.site;
  const group = groupOf(name);
  const generated = isCategory(name, wiki) ? categoryUrl(name, view) : undefined;
  const url = layout.linkToPage(view.options.file, name, fragment) ?? generated;
  if (url !== undefined || isCategory(name, wiki)) return url;
  if (group === 'PmWiki' && !wiki.isProtected(name)) return manualUrl(name) + (fragment && `#${fragment}`);
  if (wiki.pages.has(name)) {
    view.note('left-out-page', `a link to ${name}, which is left out, became text`);
    return undefined;
  }
  // An author's name is a link whether or not anyone wrote the profile.
  if (/^(?:Profiles|Site|SiteAdmin)$/.test(group) || /Recent(?:Changes|Uploads)$/.test(name))
    return undefined;
  // In a header, such a link invited the reader to start a talk page or the like.
  if (view.frame) return undefined;
  view.note('missing-page', `${name} does not exist`);
  return layout.linkToMissingPage(view.options.file, name);
}

export function uploadUrl(key: string, view: View): string | undefined {
  const { uploads, layout } = view.site;
  if (!uploads.has(key)) {
    view.note('missing-file', `the upload ${key} was not found`);
    return layout.linkToUpload(view, key);
  }
  if (!uploads.files.has(key) && !view.options.hasPassword) {
    view.note('withheld-file', 'a link to an upload of a protected page or group became text');
    return undefined;
  }
  view.linkedUploads.add(key);
  return layout.linkToUpload(view, key);
}

export interface FileDestination {
  url?: string;
  isMissing?: boolean;
}

/** `path` is what follows `Attach:`. Before its last slash stands the page that the file belongs to. */
export function attachmentDestination(path: string, view: View): FileDestination {
  const { uploads } = view.site;
  const slash = path.lastIndexOf('/');
  const page = (slash > 0 && view.resolve(path.slice(0, slash))) || view.page.name;
  const [, name = '', fragment = ''] = /^([^#]*)(.*)/s.exec(path.slice(slash + 1)) ?? [];
  const key = uploads.find(page, name) ?? uploads.find(page, decodeUrlPart(name));
  const url = uploadUrl(key ?? `${groupOf(page)}/${uploadName(name)}`, view);
  return { url: url && url + fragment, isMissing: key === undefined && uploads.areKnown };
}

/** A URL into the old wiki becomes a link within the new one. */
export function rewrittenUrl(written: string, view: View): string | undefined {
  const { wiki, uploads, oldUrl } = view.site;
  const address = readOldAddress(written, oldUrl);
  if (address?.kind === 'upload' && (address.isCertain || uploads.has(address.key)))
    return uploadUrl(address.key, view);
  if (address?.kind === 'download')
    return attachmentDestination(`${address.target}/${address.name}`, view).url;
  if (address?.kind === 'page') {
    const { target, fragment, isCertain } = address;
    const name = target === '' ? wiki.homePage : wiki.resolveLeniently(wiki.homePage, target);
    if (name && (isCertain || wiki.pages.has(name))) return pageUrl(name, fragment, view);
  }
  view.shownUrls.add(written);
  return (written.startsWith('/') && oldUrl && URL.parse(written, oldUrl.href)?.href) || written;
}
