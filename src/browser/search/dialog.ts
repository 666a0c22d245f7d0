// Completes the dialog that the launcher opened. The field stays where it is, as the reader is typing in it.
import { word } from '../words.js';
import { LiveResults } from './live-results.js';
import { elementWithAttributes } from './markup.js';

const LIST_ID = 'ursa-search-results';
const NEAR_END_PX = 120;

function keyHints(): HTMLElement {
  const hint = (keys: string[], action: string): HTMLElement =>
    elementWithAttributes('span', {}, ...keys.map((key) => elementWithAttributes('kbd', {}, key)), action);
  const hints = [hint(['↑', '↓'], word('keyChoose')), hint(['Enter'], word('keyOpen'))];
  return elementWithAttributes('p', { class: 'ursa-search-keys', 'aria-hidden': 'true' }, ...hints);
}

export class SearchDialog {
  private readonly input: HTMLInputElement;
  private readonly list = elementWithAttributes('div', {
    id: LIST_ID,
    role: 'listbox',
    'aria-label': word('results'),
    tabindex: '-1',
  });
  private readonly live: LiveResults;
  private links: HTMLAnchorElement[] = [];
  private chosen = 0;

  constructor(
    private readonly dialog: HTMLDialogElement,
    root: URL,
  ) {
    const form = dialog.querySelector('form') as HTMLFormElement;
    const input = (this.input = form.querySelector('input') as HTMLInputElement);
    this.live = new LiveResults(input, root, (links, kept) => this.show(links, kept));
    input.setAttribute('role', 'combobox');
    input.setAttribute('aria-autocomplete', 'list');
    input.setAttribute('aria-controls', LIST_ID);
    this.show([], 0);

    const closeButton = elementWithAttributes(
      'button',
      { class: 'ursa-search-close', type: 'button' },
      word('close'),
    );
    form.append(closeButton);
    const { status, moreButton } = this.live;
    dialog.append(
      this.list,
      elementWithAttributes('div', { class: 'ursa-search-footer' }, status, keyHints(), moreButton),
    );

    closeButton.addEventListener('click', () => dialog.close());
    moreButton.addEventListener('click', () => input.focus());
    input.addEventListener('keydown', (event) => this.onKey(event));
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      void this.openChosen();
    });
    this.listenToPointer();
    void this.live.update();
  }

  private listenToPointer(): void {
    const { dialog, list } = this;
    // The dialog's children cover it, so a press on the dialog itself is one on its backdrop.
    dialog.addEventListener('mousedown', ({ target }) => {
      if (target === dialog) dialog.close();
    });
    list.addEventListener('click', (event) => {
      if (!(event.ctrlKey || event.metaKey || event.shiftKey)) dialog.close();
    });
    list.addEventListener('mousemove', ({ target }) => {
      const at = this.links.findIndex((link) => link.contains(target as Node));
      if (at >= 0 && at !== this.chosen) this.choose(at);
    });
    list.addEventListener('scroll', () => {
      const isNearEnd = list.scrollHeight - list.scrollTop - list.clientHeight < NEAR_END_PX;
      if (isNearEnd && list.scrollTop > 0) void this.live.showMore();
    });
  }

  private show(links: HTMLAnchorElement[], kept: number): void {
    this.links = links;
    links.forEach((link, at) => {
      link.id = `ursa-search-result-${at}`;
      link.tabIndex = -1;
      link.setAttribute('role', 'option');
    });
    const { list } = this;
    const scrolled = kept > 0 ? list.scrollTop : 0;
    list.replaceChildren(...links);
    list.hidden = links.length === 0;
    list.scrollTop = scrolled;
    this.input.setAttribute('aria-expanded', String(links.length > 0));
    this.choose(kept > 0 ? this.chosen : 0);
  }

  private choose(at: number): void {
    this.chosen = Math.max(0, Math.min(at, this.links.length - 1));
    this.links.forEach((link, own) => link.setAttribute('aria-selected', String(own === this.chosen)));
    const id = this.links[this.chosen]?.id;
    if (id) this.input.setAttribute('aria-activedescendant', id);
    else this.input.removeAttribute('aria-activedescendant');
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
    event.preventDefault();
    this.choose(this.chosen + (event.key === 'ArrowDown' ? 1 : -1));
    this.links[this.chosen]?.scrollIntoView({ block: 'nearest' });
    if (this.chosen === this.links.length - 1) void this.live.showMore();
  }

  private async openChosen(): Promise<void> {
    if (!this.live.isCurrent) await this.live.update();
    if (this.live.isCurrent && this.dialog.open) this.links[this.chosen]?.click();
  }
}
