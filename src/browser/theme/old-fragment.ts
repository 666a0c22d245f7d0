import { decodeUrlPart } from '../../names/paths.js';

function lettersOf(id: string): string {
  return id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** A link to the wiki that this site once was says `#Early_years` for what is now `#early-years`. */
export function followOldFragment(text: HTMLElement): void {
  const fragment = decodeUrlPart(location.hash.slice(1));
  const wanted = lettersOf(fragment);
  if (wanted === '' || document.getElementById(fragment)) return;
  const headings = [...text.querySelectorAll(':is(h1, h2, h3, h4, h5, h6)[id]')];
  headings.find(({ id }) => lettersOf(id) === wanted)?.scrollIntoView();
}
