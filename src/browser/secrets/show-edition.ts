// Puts a reader's own version of a page in the place of the public one. It comes in the built-in
// template, since no template of the user's is shown a secret.
import { PART_MARK } from '../../lock/vault.js';
import { runScripts } from '../lock/reveal.js';
import type { Addresses } from './addresses.js';

/** Of the built-in template. Breadcrumbs are there only below the root. */
const WHOLE_PARTS = ['main', '#ursa-contents', '#nav-main', '.contents-button', '.site-footer'];
const MARKED_PARTS = {
  header: '.page-header',
  text: '#main-content',
  footer: '.page-footer',
  siteFooter: '.site-footer',
};

function markedRange(name: string): Range | undefined {
  const range = document.createRange();
  const comments = document.createNodeIterator(document.body, NodeFilter.SHOW_COMMENT);
  for (let comment = comments.nextNode(); comment; comment = comments.nextNode()) {
    if (comment.nodeValue === PART_MARK + name) range.setStartAfter(comment);
    if (comment.nodeValue !== `/${PART_MARK}${name}`) continue;
    range.setEndBefore(comment);
    return range;
  }
  return undefined;
}

/** Returns what was put in. */
function replaceMarkedParts(edition: Document, isSecretPage: boolean): Element[] {
  return Object.entries(MARKED_PARTS).flatMap(([name, selector]) => {
    const [range, part] = [markedRange(name), edition.querySelector(selector)];
    if (!range || !part) return [];
    // Where the text had no title, the template shows one of its own.
    const hadTitle = range.extractContents().querySelector('h1') !== null;
    if (name === 'text' && !hadTitle && !isSecretPage) part.querySelector('h1')?.remove();
    const content = document.createDocumentFragment();
    content.append(...part.childNodes);
    const elements = [...content.children];
    range.insertNode(content);
    return elements;
  });
}

function replaceWholeParts(edition: Document): Element[] {
  const breadcrumbs = edition.querySelector('nav.breadcrumbs');
  document.querySelector('nav.breadcrumbs')?.remove();
  if (breadcrumbs) document.querySelector('main')?.before(breadcrumbs);
  const footer = edition.querySelector('.site-footer');
  if (footer && !document.querySelector('.site-footer'))
    document.querySelector('main')?.after(footer.cloneNode());

  return WHOLE_PARTS.flatMap((selector) => {
    const [shown, own] = [document.querySelector(selector), edition.querySelector(selector)];
    if (!shown || !own) return [];
    shown.replaceWith(own);
    return own;
  });
}

/** The style sheets and scripts of a secret page's folders. */
function missingFiles(edition: Document, page: URL): Element[] {
  const addressOf = (element: Element, base: string | URL): string => {
    return new URL(element.getAttribute('href') ?? element.getAttribute('src') ?? '', base).href;
  };
  const selector = 'head > link[rel=stylesheet], body > script[src]';
  const present = new Set(
    Array.from(document.querySelectorAll('link, script'), (one) => addressOf(one, document.baseURI)),
  );
  return [...edition.querySelectorAll(selector)].filter((element) => !present.has(addressOf(element, page)));
}

export async function showEdition(html: string, addresses: Addresses, isSecretPage: boolean): Promise<void> {
  const edition = new DOMParser().parseFromString(html, 'text/html');
  const files = isSecretPage ? missingFiles(edition, addresses.page) : [];
  for (const file of files) {
    const name = file.matches('link') ? 'href' : 'src';
    file.setAttribute(name, await addresses.urlOf(file.getAttribute(name) ?? ''));
  }
  addresses.readdress(edition.body);

  const added = markedRange('text') ? replaceMarkedParts(edition, isSecretPage) : replaceWholeParts(edition);
  if (isSecretPage) {
    document.title = edition.title;
    const { lang, dir } = edition.documentElement;
    Object.assign(document.documentElement, { lang, dir });
  }
  document.head.append(...files);
  const scripts = [...added, ...files].flatMap((part) =>
    part.matches('script') ? part : [...part.querySelectorAll('script')],
  );
  void runScripts(scripts as HTMLScriptElement[]);
}
