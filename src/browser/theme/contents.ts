// "On this page": marks the section being read, and lists the headings of a page that was locked.
import { firstPlace } from '../../algorithms/first-place.js';
import { outlineOf } from '../../page/contents-outline.js';
import { decodeUrlPart } from '../../names/paths.js';
import { element, keepInView } from './dom.js';

interface Section {
  link: HTMLAnchorElement;
  heading: HTMLElement;
}

export function fillContents(contents: HTMLElement, unlocked: HTMLElement): void {
  const list = contents.querySelector('ol');
  if (!list || list.children.length > 0) return;
  const headings = [...unlocked.querySelectorAll(':is(h1, h2, h3, h4, h5, h6)[id]')]
    .filter(
      (heading) =>
        !heading.closest('.embed, blockquote, .callout, aside.infobox, .page-header, .page-footer'),
    )
    .map(({ tagName, id, textContent }) => ({
      level: Number(tagName[1]),
      id,
      text: textContent?.trim() ?? '',
    }));
  for (const { title, url, depth } of outlineOf(headings)) {
    list.append(element('li', { className: `depth-${depth}` }, element('a', { href: url }, title)));
  }
  for (const part of [contents, ...document.querySelectorAll<HTMLElement>('.contents-button')]) {
    part.hidden = list.children.length === 0;
  }
}

function sectionsOf(contents: HTMLElement): Section[] {
  return [...contents.querySelectorAll('a')].flatMap((link) => {
    const heading = document.getElementById(decodeUrlPart(link.hash.slice(1)));
    return heading ? [{ link, heading }] : [];
  });
}

/** The last heading above `line`, by halving: a page may have thousands. */
function sectionAt(sections: Section[], line: number): Section | undefined {
  const isBelow = (at: number): boolean => (sections[at]?.heading.getBoundingClientRect().top ?? 0) > line;
  return sections[firstPlace(0, sections.length, isBelow) - 1];
}

function sectionBeingRead(sections: Section[]): Section | undefined {
  const page = document.documentElement;
  const line = (parseFloat(getComputedStyle(page).scrollPaddingTop) || 0) + 24;
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= page.scrollHeight - 2;
  if (!isAtEnd) return sectionAt(sections, line);
  // The last headings can never reach the top, so the one that the reader asked for wins.
  const asked = sections.find(({ heading }) => heading.matches(':target'));
  return asked && asked.heading.getBoundingClientRect().top > 0 ? asked : sections.at(-1);
}

/** Returns a function to call when the list has changed. */
export function followScroll(contents: HTMLElement): () => void {
  let sections: Section[] = [];
  let marked: HTMLElement | undefined;
  const mark = (): void => {
    const link = sectionBeingRead(sections)?.link;
    if (link === marked) return;
    marked?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'location');
    if (link) keepInView(link, contents);
    marked = link;
  };
  const findSections = (): void => {
    // A heading in a folded callout has no place on the page.
    sections = sectionsOf(contents).filter(({ heading }) => !heading.closest('details:not([open])'));
    mark();
  };
  for (const event of ['scroll', 'resize', 'hashchange']) addEventListener(event, mark, { passive: true });
  document.querySelector('main')?.addEventListener('toggle', findSections, { capture: true });
  findSections();
  return findSections;
}
