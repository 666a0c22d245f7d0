// The link stage: a pure function from the published facts to the site graph.
import { once } from '../algorithms/memoize.js';
import type { Flavor } from '../flavors/flavor.js';
import { mediaKind } from '../names/file-kinds.js';
import { folderOutput } from '../names/output-paths.js';
import { extensionOf, isExternal, joinPath, type OutputPath } from '../names/paths.js';
import { TAG_LIST_PATH } from '../names/tag-names.js';
import { ownTitle } from '../page/parsed-page.js';
import type { Decision } from '../privacy/decide.js';
import type { Fate } from '../privacy/fate.js';
import { warning, type Problem } from '../problems/problems.js';
import type { Destination } from '../resolve/destination.js';
import type { LinkRules } from '../resolve/link-rules.js';
import { LinkResolver, type SiteNames } from '../resolve/resolver.js';
import { textProperty } from '../settings/properties.js';
import { Concealment } from './concealment.js';
import { DestinationFinder, type LinkContext } from './destinations.js';
import { FolderTree } from './folders.js';
import { isOpenToAll, nameOrder, type Folder, type Page, type Site } from './graph.js';
import { Placement } from './placement.js';
import { linkRedirects } from './redirects.js';
import { TagIndex } from './tags.js';
import { ToolMenu } from './tool-menu.js';

export interface LinkOptions extends Pick<Site, 'name' | 'url' | 'lang' | 'languages'> {
  flavor: Flavor;
  /** Outputs that links may name, besides pages, files and tags. */
  generated: OutputPath[];
  /** The site as its author sees it, where this reader is kept from some of that. */
  whole?: Site;
}

function namesOf(placement: Placement, folders: Folder[], tags: TagIndex, options: LinkOptions): SiteNames {
  const pages = Array.from(placement.pages.values(), ({ path, facts }) => {
    const { aliases, addresses } = facts.settings;
    return {
      source: path,
      title: ownTitle(facts),
      aliases: aliases.concat(facts.blockNames ?? []),
      addresses,
    };
  });
  const tagPaths = tags.sorted.length > 0 ? [TAG_LIST_PATH, ...tags.sorted.map((tag) => tag.output)] : [];
  return {
    pages: [...pages, ...placement.displaced.map((source) => ({ source }))],
    files: [...placement.assets.keys()],
    folders: folders.map((folder) => folder.path),
    unindexed: folders.filter((folder) => !folder.output).map((folder) => folder.path),
    generated: [...options.generated, ...tagPaths],
    rules: options.flavor.links,
  };
}

function missExplainer({ fates }: Decision, { rootPaths, byName }: LinkRules): LinkContext['explainMiss'] {
  const amongWithheld = once(() => {
    const pages = [...fates].filter(([, fate]) => fate.kind === 'withheld').map(([source]) => ({ source }));
    return new LinkResolver({ pages, files: [], folders: [], generated: [], rules: { rootPaths, byName } });
  });
  return (link, from) => {
    const source = amongWithheld().resolve(link, from).target?.source;
    return source && `${source} ${fates.get(source)?.reason}`;
  };
}

function linkIcon(folder: Folder, finder: DestinationFinder, problems: Problem[]): void {
  const icon = textProperty(folder.properties, 'icon');
  if (icon === undefined) return;
  const isPicture = mediaKind(icon) !== undefined || isExternal(icon);
  const from = joinPath(folder.path, 'config.json');
  folder.icon = isPicture
    ? finder.linkSetting({ kind: 'asset', target: icon, line: 1 }, from, problems)
    : { kind: 'text', text: icon };
}

function warnOfUnreadPages(files: Iterable<string>, { unreadPages }: Flavor, problems: Problem[]): void {
  for (const path of unreadPages ? files : []) {
    const ending = extensionOf(path);
    if (!unreadPages?.includes(ending)) continue;
    problems.push(
      warning(path, `Ursa cannot read ${ending} pages, so this one is copied as a file`, undefined, ending),
    );
  }
}

/** Going through the pages in order leaves each list sorted. */
function addBacklinks({ pages, pagesByPath, byName }: Site): void {
  for (const page of pages.filter(isOpenToAll).sort(byName)) {
    for (const destination of page.destinations) {
      const target = destination.kind === 'found' && destination.page && pagesByPath.get(destination.page);
      if (target && target !== page && target.backlinks.at(-1) !== page) target.backlinks.push(page);
    }
  }
}

export function linkSite(decision: Decision, options: LinkOptions): Site {
  const problems: Problem[] = [];
  const byName = nameOrder(options.lang);
  const folderTree = new FolderTree(decision.folder, options.name, options.flavor.folderProperties);
  const placement = new Placement(folderTree, options.flavor.pages, problems);
  folderTree.publish(folderTree.at(''));
  for (const file of decision.files) placement.addFile(file, decision.fates.get(file.path) as Fate);
  for (const text of decision.texts) placement.addText(text);

  const pages = [...placement.pages.values()];
  const folders = [...folderTree.published];
  const tags = new TagIndex(pages, byName);
  const resolver = new LinkResolver(namesOf(placement, folders, tags, options));
  placement.fillFolders((folder) => resolver.folderTarget(folder)?.output);
  for (const folder of folders) if (folder.home) folder.output = folderOutput(folder.path);
  const toolMenu = new ToolMenu(options.flavor, resolver, placement.pages);
  toolMenu.install(folderTree.at(''), byName);
  folderTree.finish(byName);

  const finder = new DestinationFinder({
    resolver,
    pages: placement.pages,
    tags,
    rules: options.flavor.links,
    concealment: options.whole && new Concealment(options.whole, resolver, placement.pages),
    explainMiss: missExplainer(decision, options.flavor.links),
  });
  linkRedirects(placement.pages, finder, problems);
  for (const folder of folders) linkIcon(folder, finder, problems);
  for (const text of [...pages, ...placement.furniture]) finder.linkText(text, problems);
  toolMenu.link(finder, problems);
  warnOfUnreadPages(placement.assets.keys(), options.flavor, problems);

  const isSnippet = (page: Page): boolean => page.facts.settings.isSnippet;
  const site: Site = {
    name: options.name,
    url: options.url,
    lang: options.lang,
    languages: options.languages,
    byName,
    root: folderTree.at(''),
    pages: pages.filter((page) => !isSnippet(page)),
    snippets: pages.filter(isSnippet),
    pagesByPath: new Map(pages.map((page) => [page.path, page])),
    folders,
    assets: [...placement.assets.values()],
    tags: tags.sorted,
    footer: placement.footer,
    furniture: placement.furniture,
    resolver,
    locate: (link, text) => finder.destinationsOf([link], text, [])[0] as Destination,
    problems,
  };
  addBacklinks(site);
  return site;
}
