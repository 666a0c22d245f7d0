// An edition's HTML names secret files by their true paths, which no host has, and none must be asked for.
import { SECRET_PAGE_PATH } from '../../lock/vault.js';
import { decodeUrlPart, encodePath, extensionOf, nameOf } from '../../names/paths.js';
import { decodeUtf8, type Vault } from './vault.js';

/** Browsers tell other kinds of media by their bytes. */
const TYPES: Record<string, string> = {
  '.svg': 'image/svg+xml',
  '.pdf': 'application/pdf',
  '.css': 'text/css;charset=utf-8',
  '.js': 'text/javascript;charset=utf-8',
  '.vtt': 'text/vtt',
};
const LOADED_ATTRIBUTES = ['src', 'poster', 'data'];
const STYLE_URL = /url\(\s*(["']?)(.*?)\1\s*\)/g;
const CANDIDATE_URL = /(^\s*|,\s+)(\S+?)(?=,?\s|$)/g;
const COPY = /([^\s,]\S*) (\d+)w/g;

export class Addresses {
  private readonly blobUrls = new Map<string, Promise<string>>();

  /** `page` is the true address of the page that is shown. */
  constructor(
    private readonly vault: Vault,
    private readonly root: URL,
    public page: URL,
  ) {}

  /** A decrypted copy, where the file is sealed. */
  async urlOf(typed: string, base = this.page): Promise<string> {
    const path = this.sealedPathOf(typed, base);
    if (path === undefined) return this.absolute(typed, base);
    const url = this.blobUrls.get(path) ?? this.decrypt(path);
    this.blobUrls.set(path, url);
    return (await url) + new URL(typed, base).hash;
  }

  /** The path of the page that an address of secret.html names, if the reader's keys open it. */
  secretPageAt({ search }: URL | Location): string | undefined {
    const pages = this.vault.editions.flatMap(({ catalog }) => Object.entries(catalog.secretPages));
    // Sites that pass a link on add parameters of their own.
    const parameters = new URLSearchParams(search);
    return pages.find(([, id]) => parameters.has(id))?.[0];
  }

  trueUrl(url: URL): URL {
    const path = url.search && this.secretPageAt(url);
    return path ? new URL(encodePath(path) + url.hash, this.root) : url;
  }

  async pageAt(url: URL): Promise<string | undefined> {
    const path = this.sealedPathOf(url.href, url);
    const bytes = path && (await this.vault.editionWith(path)?.read(path));
    return bytes ? decodeUtf8(bytes) : undefined;
  }

  async downloadIfSealed(event: Event): Promise<void> {
    const file = (event.target as Element).closest?.<HTMLElement>('a, area')?.dataset.original;
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    const link = document.createElement('a');
    link.href = await this.urlOf(file);
    link.download = decodeUrlPart(nameOf(new URL(file).pathname));
    link.click();
  }

  readdress(content: ParentNode): void {
    for (const picture of content.querySelectorAll<HTMLImageElement>('img[srcset]')) this.chooseCopy(picture);
    for (const link of content.querySelectorAll('a[href], area[href]')) this.readdressLink(link);
    for (const element of content.querySelectorAll(
      '[src], [poster], [data], [srcset], [style], link[href]',
    )) {
      for (const name of element.matches('link') ? ['href'] : LOADED_ATTRIBUTES) {
        this.replaceLater(element, name, (url) => [url]);
      }
      this.replaceLater(element, 'srcset', (value) =>
        Array.from(value.matchAll(CANDIDATE_URL), (match) => match[2] ?? ''),
      );
      this.replaceLater(element, 'style', urlsInStyle);
    }
    for (const style of content.querySelectorAll('style')) {
      const css = style.textContent ?? '';
      style.textContent = '';
      void this.replaceUrls(css, urlsInStyle(css), this.page).then((text) => (style.textContent = text));
    }
  }

  readdressLink(link: Element): void {
    const typed = link.getAttribute('href') ?? '';
    if (typed.startsWith('#')) return;
    const path = this.sealedPathOf(typed, this.page);
    const id = path && this.vault.editions.map(({ catalog }) => catalog.secretPages[path]).find(Boolean);
    if (id) {
      link.setAttribute(
        'href',
        new URL(`${SECRET_PAGE_PATH}?${id}${new URL(typed, this.page).hash}`, this.root).href,
      );
    } else if (path && extensionOf(path) !== '.html') {
      link.setAttribute('href', '#');
      link.setAttribute('data-original', new URL(typed, this.page).href);
    } else if (typed !== this.absolute(typed, this.page))
      link.setAttribute('href', this.absolute(typed, this.page));
  }

  /** A browser chooses only among files that are decrypted already, so this chooses before. The viewer gets the original. */
  private chooseCopy(picture: HTMLImageElement): void {
    const copies = Array.from(picture.srcset.matchAll(COPY), ([, url = '', width]) => ({
      url,
      width: Number(width),
    }));
    const original = picture.getAttribute('src');
    if (!original || !copies.some(({ url }) => this.sealedPathOf(url, this.page))) return;
    const widest = Number(/(\d+)px$/.exec(picture.sizes)?.[1] ?? Infinity);
    const needed = Math.min(widest, innerWidth) * devicePixelRatio;
    const chosen = copies.find(({ width }) => width >= needed) ?? copies.at(-1);
    picture.dataset.original = new URL(original, this.page).href;
    picture.removeAttribute('srcset');
    picture.setAttribute('src', chosen?.url ?? original);
  }

  private sealedPathOf(typed: string, base: URL): string | undefined {
    const url = URL.canParse(typed, base) ? new URL(typed, base) : undefined;
    if (!url?.href.startsWith(this.root.href)) return undefined;
    const path = decodeUrlPart(url.pathname.slice(this.root.pathname.length));
    return this.vault.editionWith(path) && path;
  }

  /** A relative address is left alone where it means what it did. */
  private absolute(typed: string, base: URL): string {
    const isAtHome = new URL('.', base).href === new URL('.', document.baseURI).href;
    return isAtHome || typed.startsWith('#') || !URL.canParse(typed, base)
      ? typed
      : new URL(typed, base).href;
  }

  private async decrypt(path: string): Promise<string> {
    const bytes = await this.vault.editionWith(path)?.read(path);
    let blob = new Blob([bytes ?? ''], { type: TYPES[extensionOf(path)] });
    if (extensionOf(path) === '.css') {
      const css = await blob.text();
      const urls = urlsInStyle(css).filter((url) => extensionOf(url) !== '.css');
      blob = new Blob([await this.replaceUrls(css, urls, new URL(encodeURI(path), this.root), true)], {
        type: blob.type,
      });
    }
    return URL.createObjectURL(blob);
  }

  private async replaceUrls(text: string, urls: string[], base: URL, wantsWhole = false): Promise<string> {
    let [replaced, rest] = ['', text];
    for (const url of urls) {
      const at = rest.indexOf(url);
      const found = await this.urlOf(url, base);
      replaced += rest.slice(0, at) + (wantsWhole ? new URL(found, base).href : found);
      rest = rest.slice(at + url.length);
    }
    return replaced + rest;
  }

  /** The attribute is taken away until its files are decrypted. */
  private replaceLater(element: Element, name: string, findUrls: (value: string) => string[]): void {
    const value = element.getAttribute(name);
    if (!value) return;
    const urls = findUrls(value);
    if (urls.some((url) => this.sealedPathOf(url, this.page))) element.removeAttribute(name);
    else if (urls.length === 1)
      return element.setAttribute(
        name,
        value.replace(urls[0] ?? '', (url) => this.absolute(url, this.page)),
      );
    if (urls.length === 0) return;
    void this.replaceUrls(value, urls, this.page).then((replaced) => {
      element.setAttribute(name, replaced);
      if (element.matches('source')) element.closest<HTMLMediaElement>('audio, video')?.load();
    });
  }
}

function urlsInStyle(css: string): string[] {
  return Array.from(css.matchAll(STYLE_URL), (match) => match[2] ?? '');
}
