// Builds the menu's list items, loading each list when it is first unfolded.
import { sortKeyComparer } from '../../languages/sorting.js';
import { entryUrl, FOLDER_ORDER, type MenuEntry, type MenuPart } from '../../render/menu/format.js';
import { word } from '../words.js';
import { element } from './dom.js';
import { loadList } from './menu-data.js';

const MOST_FOLDERS_KEPT_IN_VIEW = 30;

/** Where the page stands in the menu. */
export interface Place {
  root: string;
  /** The ids of the lists on the way to it, and its addresses from the root. */
  trail: string[];
  current: string[];
  order: string;
}

function labelOf({ label, picture, symbol }: MenuEntry, root: string): Node[] {
  const image = picture && element('img', { src: entryUrl(picture, root), alt: '', width: 18, height: 18 });
  const icon = image || symbol;
  const text = element('bdi', {}, label);
  return icon ? [element('span', { className: 'menu-icon', ariaHidden: 'true' }, icon), text] : [text];
}

export class MenuRows {
  constructor(private readonly place: Place) {}

  async ofList(id: string): Promise<HTMLElement[]> {
    const { parts = [], lang = 'en', entries } = await loadList(id, this.place.root);
    const rows = await Promise.all([this.ofParts(id, parts, lang), this.ofEntries(entries)]);
    return rows.flat();
  }

  private async ofEntries(entries: MenuEntry[]): Promise<HTMLElement[]> {
    const rows = entries.map((entry) => (entry.spliced ? this.ofList(entry.list ?? '') : this.row(entry)));
    return (await Promise.all(rows)).flat();
  }

  /** A long list shows its folders, and the part that leads to the page. Buttons bring the rest. */
  private async ofParts(id: string, parts: MenuPart[], lang: string): Promise<HTMLElement[]> {
    const [first] = parts;
    if (!first) return [];
    const order = await this.orderIn(id);
    const keptCount = Number(first.from.startsWith(FOLDER_ORDER) && first.count <= MOST_FOLDERS_KEPT_IN_VIEW);
    const compare = sortKeyComparer(lang);
    const isReached = ({ from }: MenuPart): boolean =>
      from[0] === order[0] ? compare(from.slice(1), order.slice(1)) <= 0 : from < order;
    const at = Math.max(keptCount, parts.findLastIndex(isReached));
    const rowsOf = async (part?: MenuPart): Promise<HTMLElement[]> => (part ? this.ofList(part.id) : []);
    const [folders, here] = await Promise.all([rowsOf(keptCount ? first : undefined), rowsOf(parts[at])]);
    const earlier = this.moreButton(parts.slice(keptCount, at), 'earlier');
    return [...folders, ...earlier, ...here, ...this.moreButton(parts.slice(at + 1), 'more')];
  }

  /** Where in a list the way to the page goes on. Empty for a list that is not on the way. */
  private async orderIn(id: string): Promise<string> {
    const { trail, order, root } = this.place;
    if (!trail.includes(id)) return '';
    const below = trail[trail.indexOf(id) + 1];
    return below ? ((await loadList(below, root)).order ?? '') : order;
  }

  private moreButton(parts: MenuPart[], direction: 'earlier' | 'more'): HTMLElement[] {
    const isEarlier = direction === 'earlier';
    const part = parts.at(isEarlier ? -1 : 0);
    if (!part) return [];
    const count = parts.reduce((sum, { count: more }) => sum + more, 0);
    const button = element(
      'button',
      { type: 'button', className: 'menu-more' },
      word(isEarlier ? 'menuEarlier' : 'menuMore', { count }),
    );
    const row = element('li', {}, button);
    button.addEventListener('click', async () => {
      const rows = await this.ofList(part.id).catch(() => undefined);
      if (!rows) return button.replaceChildren(word('menuFailed'));
      const others = parts.filter((other) => other !== part);
      const rest = this.moreButton(others, direction);
      if (!row.parentElement) return;
      row.replaceWith(...(isEarlier ? [...rest, ...rows] : [...rows, ...rest]));
      rows
        .at(isEarlier ? -1 : 0)
        ?.querySelector<HTMLElement>('a, button')
        ?.focus();
    });
    return [row];
  }

  private isCurrent({ url }: MenuEntry): boolean {
    return url !== undefined && this.place.current.includes(url);
  }

  private leadsToPage(entry: MenuEntry): boolean {
    if (this.isCurrent(entry) || this.place.trail.includes(entry.list ?? '')) return true;
    return entry.children?.some((child) => this.leadsToPage(child)) ?? false;
  }

  private async row(entry: MenuEntry): Promise<HTMLElement> {
    const { root } = this.place;
    const row = element('li', entry.kind && { className: `menu-${entry.kind}` });
    const label = labelOf(entry, root);
    const unfolds = entry.list !== undefined || entry.children !== undefined;
    if (entry.url) {
      const link = element('a', { href: entryUrl(entry.url, root) }, ...label);
      if (this.isCurrent(entry)) link.setAttribute('aria-current', 'page');
      row.append(link);
    } else if (!unfolds) row.append(element('span', {}, ...label));
    if (unfolds) await this.addToggle(row, entry, label);
    return row;
  }

  private async addToggle(row: HTMLElement, entry: MenuEntry, label: Node[]): Promise<void> {
    const toggle = element('button', { type: 'button', className: 'menu-toggle', ariaExpanded: 'false' });
    if (entry.url) toggle.ariaLabel = word('pagesIn', { folder: entry.label });
    else toggle.append(...label);
    const list = element('ul', { hidden: true });
    row.classList.add('menu-folder');
    row.append(toggle, list);

    const unfold = async (isOpen: boolean): Promise<void> => {
      if (isOpen && list.children.length === 0) {
        list.replaceChildren(
          ...(await (entry.list ? this.ofList(entry.list) : this.ofEntries(entry.children ?? []))),
        );
      }
      list.hidden = !isOpen;
      toggle.ariaExpanded = String(isOpen);
    };
    // The folder's own page lists the same, so it serves when the list will not load.
    toggle.addEventListener('click', () =>
      unfold(Boolean(list.hidden)).catch(() => row.querySelector('a')?.click()),
    );
    if (entry.open || this.leadsToPage(entry)) await unfold(true).catch(() => undefined);
  }
}
