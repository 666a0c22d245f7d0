// The menus of other tools: one that their settings hold, and a book's page of contents.
import type { Flavor, MenuItem } from '../flavors/flavor.js';
import { hierarchyOf } from '../flavors/name-hierarchy.js';
import { escapeHtml } from '../html/escape.js';
import { encodePath, isExternal, nameOf, type OutputPath } from '../names/paths.js';
import { sortKeyOf } from '../names/titles.js';
import { emptyFacts, slot, type Link } from '../page/parsed-page.js';
import type { Problem } from '../problems/problems.js';
import type { LinkResolver } from '../resolve/resolver.js';
import type { DestinationFinder } from './destinations.js';
import type { Folder, Page, Site, Text } from './graph.js';

export class ToolMenu {
  /** Set where the menu is no file of the source, and so is not linked with the others. */
  private written: Text | undefined;

  constructor(
    private readonly flavor: Flavor,
    private readonly resolver: LinkResolver,
    private readonly pages: ReadonlyMap<OutputPath, Page>,
  ) {}

  /** Before the folders' lists are sorted, since they follow the menu. A menu.md of the user's wins. */
  install(root: Folder, byName: Site['byName']): void {
    if (root.menu) return;
    const { menu, pages } = this.flavor;
    const contents = pages.contentsPage && this.resolver.findPath(pages.contentsPage);
    const page = contents ? this.pages.get(contents.output) : undefined;
    if (page?.facts.menuHtml !== undefined) root.menu = page;
    else if (menu) root.menu = this.written = this.write(menu.items, nameOf(menu.file));
    if (root.menu) this.orderLike(root.menu);
    else if (this.flavor.hasDottedNames) root.menu = this.written = this.writeHierarchy(byName);
  }

  private writeHierarchy(byName: Site['byName']): Text {
    const listed = [...this.pages.values()].filter((page) => page.listed).sort(byName);
    return this.write(hierarchyOf(listed.map(({ path }) => path)), 'menu');
  }

  link(finder: DestinationFinder, problems: Problem[]): void {
    const found: Problem[] = [];
    if (this.written) finder.linkText(this.written, found);
    for (const problem of found)
      problems.push({ ...problem, file: this.flavor.menu?.file ?? '', line: undefined });
  }

  private pageAt(link: Link, from: string): Page | undefined {
    const output = link.kind === 'tag' ? undefined : this.resolver.resolve(link, from).target?.output;
    return output === undefined ? undefined : this.pages.get(output);
  }

  private write(items: MenuItem[], path: string): Text {
    const links: Link[] = [];
    const entryHtml = ({ label, target }: MenuItem): string => {
      if (target === undefined) return escapeHtml(label ?? '');
      if (isExternal(target)) return `<a href="${escapeHtml(target)}">${escapeHtml(label ?? target)}</a>`;
      const link: Link = { kind: 'link', target: target.split('#').map(encodePath).join('#'), line: 1 };
      const words = label ?? this.pageAt(link, path)?.label ?? target;
      return `<a ${slot(links.push(link) - 1)}>${escapeHtml(words)}</a>`;
    };
    const listHtml = (list: MenuItem[]): string => {
      const rows = list.map((item) => `<li>${entryHtml(item)}${listHtml(item.children)}</li>`);
      return rows.length > 0 ? `<ul>${rows.join('')}</ul>` : '';
    };
    const facts = { ...emptyFacts(), menuHtml: listHtml(items), links };
    return {
      path,
      fate: { kind: 'public', reason: 'is the menu' },
      facts,
      ownFacts: facts,
      destinations: [],
    };
  }

  /** A folder stands where its first page does. */
  private orderLike({ facts, path }: Text): void {
    const placed = new Set<Page>();
    facts.links.forEach((link, position) => {
      const page = this.pageAt(link, path);
      if (!page || placed.has(page)) return;
      placed.add(page);
      page.sortKey = sortKeyOf(page.label, position);
      for (let folder: Folder | undefined = page.folder; folder; folder = folder.parent)
        folder.order ??= position;
    });
  }
}
