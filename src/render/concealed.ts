// Takes out of a page the elements that would lead to a secret.

/** It fills such a link's slot. No text can hold it: see SLOT_MARK. */
export const CONCEALED_MARK = '\0';

const CONCEALED_LINK = /<a\b[^<>]*\0[^<>]*>([^]*?)(?:<\/a>|$)/g;
const CONCEALED_ELEMENT = /<[a-z][^<>]*\0[^<>]*>/gi;
const CONCEALED_EMBED = /<(p|div class="paragraph")>\s*\0[\s\0]*<\/(?:p|div)>\n?/g;

const CONCEALED_CARD = /data-cards="(\d+)">\0<\/div>/g;
const PART_OF_CANVAS = /<(div|g)\b[^<>]* data-cards="([\d ]+)">(?:[^<]|<path [^<>]*>)*<\/\1>\n/g;

/** A canvas's card that shows nothing else goes too, with its arrows and their labels. */
function withoutConcealedCards(html: string): string {
  const gone = new Set(Array.from(html.matchAll(CONCEALED_CARD), ([, place]) => place));
  if (gone.size === 0) return html;
  return html.replace(PART_OF_CANVAS, (part, _, places: string) =>
    places.split(' ').some((place) => gone.has(place)) ? '' : part,
  );
}

/** A link leaves its words. A picture or an embed leaves nothing. */
export function withoutConcealed(html: string): string {
  if (!html.includes(CONCEALED_MARK)) return html;
  const unlinked = withoutConcealedCards(html)
    .replace(CONCEALED_LINK, '$1')
    .replace(CONCEALED_ELEMENT, CONCEALED_MARK);
  return unlinked.replace(CONCEALED_EMBED, '').replaceAll(CONCEALED_MARK, '');
}
