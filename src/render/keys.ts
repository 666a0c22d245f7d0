// Fingerprints of what each output is made from. A page is rendered again only when its key changes.
import { Fingerprint } from '../algorithms/fingerprint.js';
import { ensureLinked } from '../site/ensure-linked.js';
import {
  isPage,
  type Destination,
  type Folder,
  type Page,
  type Site,
  type Tag,
  type Text,
} from '../site/graph.js';
import { pagesEmbeddedIn } from '../site/inbound-links.js';
import { DEEPEST_EMBED } from './body-writer.js';
import { listedDepth } from './listings.js';
import { menuOutputs } from './menu/files.js';
import { menuOf } from './menu/menu.js';
import { menuFrameKey, menuOwnPageKey } from './menu/view.js';
import { autoIndexOf } from './page-content.js';
import { siteMarks } from './site-marks.js';

function addDestination(key: Fingerprint, destination: Destination): void {
  if (destination.kind === 'found' && destination.page && destination.suffix === '') {
    key.number(destination.page.identity);
    return;
  }
  key.number(destination.kind.length);
  if (destination.kind === 'external') key.text(destination.url);
  else if (destination.kind === 'missing' || !destination.page)
    key.text(destination.output).text(destination.suffix);
  else key.number(destination.page.identity).text(destination.suffix).text(destination.anchor);
}

function addIdentities(key: Fingerprint, items: readonly { identity: number }[]): Fingerprint {
  key.number(items.length);
  for (const { identity } of items) key.number(identity);
  return key;
}

export class Keys {
  private readonly known = new Map<Text | Folder, number>();
  private wholeSiteKey: number | undefined;
  private wholeMenuKey: number | undefined;
  private readonly base: number;

  /** `shared` covers the options, the theme and Ursa's own code. */
  constructor(
    private readonly site: Site,
    shared: number,
  ) {
    const key = new Fingerprint().number(shared).text(site.name).text(site.url).text(site.lang);
    key.json(siteMarks(site));
    this.base = key.number(site.footer ? this.text(site.footer) : 0).value;
  }

  private ownText(text: Text): number {
    let value = this.known.get(text);
    if (value === undefined) {
      const key = new Fingerprint().number(text.parsed.hash).text(text.passwords?.join('\0'));
      // A page's identity covers its path.
      if (isPage(text)) key.number(text.identity);
      else key.text(text.file.path);
      for (const destination of text.destinations) addDestination(key, destination);
      this.known.set(text, (value = key.value));
    }
    return value;
  }

  private text(text: Text): number {
    return (text.key ??= this.withEmbeds(text));
  }

  private withEmbeds(text: Text): number {
    ensureLinked(this.site, text);
    let level = pagesEmbeddedIn(text);
    if (level.length === 0) return this.ownText(text);
    const key = new Fingerprint().number(this.ownText(text));
    const seen = new Set<Page>();
    for (let depth = 0; depth <= DEEPEST_EMBED && level.length > 0; depth++) {
      for (const page of level) key.number(this.ownText(page));
      level = level.filter((page) => !seen.has(page) && seen.add(page)).flatMap(pagesEmbeddedIn);
    }
    return key.value;
  }

  /** What surrounds any page of a folder. */
  frame(folder: Folder): number {
    let value = this.known.get(folder);
    if (value === undefined) {
      const key = new Fingerprint().number(folder.parent ? this.frame(folder.parent) : this.base);
      key.number(folder.identity).json(folder.settings.properties).text(folder.menu?.file.path);
      key.number(menuFrameKey(folder, menuOf(this.site)));
      addIdentities(addIdentities(key, folder.styles), folder.scripts);
      for (const text of [...folder.headers, ...folder.footers]) key.number(this.text(text));
      this.known.set(folder, (value = key.value));
    }
    return value;
  }

  private addListing(key: Fingerprint, folder: Folder, depth: number): Fingerprint {
    addIdentities(addIdentities(key, folder.folders), folder.pages);
    for (const child of folder.folders) {
      if (listedDepth(child, depth) > 0) this.addListing(key, child, listedDepth(child, depth));
    }
    return key;
  }

  page(page: Page): number {
    const key = new Fingerprint().number(this.frame(page.folder)).number(this.text(page));
    key.number(Number(page.folder.home === page));
    key.number(menuOwnPageKey(page.folder, page, menuOf(this.site)));
    addIdentities(addIdentities(key, page.tags), page.backlinks);
    if (page.redirect) addDestination(key, page.redirect);
    const autoIndex = autoIndexOf(page);
    return (autoIndex ? this.addListing(key, page.folder, autoIndex.depth) : key).value;
  }

  folder(folder: Folder): number {
    const key = new Fingerprint().number(this.frame(folder));
    key.number(menuOwnPageKey(folder, undefined, menuOf(this.site)));
    return this.addListing(key, folder, 1).value;
  }

  tag(tag: Tag): number {
    return addIdentities(new Fingerprint().number(this.frame(this.site.root)).number(tag.identity), tag.pages)
      .value;
  }

  tagList(): number {
    const key = new Fingerprint().number(this.frame(this.site.root));
    for (const tag of this.site.tags) key.number(tag.identity).number(tag.pages.length);
    return key.value;
  }

  /** For templates that write the menu into each page. */
  wholeMenu(): number {
    if (this.wholeMenuKey === undefined) {
      const key = new Fingerprint();
      for (const output of menuOutputs(menuOf(this.site), 0)) key.text(output.path).number(output.key);
      this.wholeMenuKey = key.value;
    }
    return this.wholeMenuKey;
  }

  /** For templates that can read other pages. */
  wholeSite(): number {
    if (this.wholeSiteKey === undefined) {
      const key = addIdentities(new Fingerprint(), this.site.assets);
      for (const page of this.site.pages) key.number(this.page(page)).number(Number(page.listed));
      for (const folder of this.site.folders)
        key.number(this.folder(folder)).number(folder.menu ? this.text(folder.menu) : 0);
      this.wholeSiteKey = key.value;
    }
    return this.wholeSiteKey;
  }
}
