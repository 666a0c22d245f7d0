// The wiki names a section by its heading's text, and the generator by an id.
import { textOf, visit } from '../../src/document/nodes.js';
import type { Block } from '../../src/document/tree.js';
import { headingId, HeadingIds } from '../../src/names/heading-ids.js';
import { decodeUrlPart } from '../../src/names/paths.js';
import { normalizeSpaces } from '../../src/wikitext/wiki/wiki.js';
import { ownCopy } from '../common/report.js';

/** From each fragment that the wiki accepted on a page to the id that it has now. */
export function sectionIds(blocks: Block[]): Map<string, string> {
  const sections = new Map<string, string>();
  const ids = new HeadingIds();
  const repeats = new Map<string, number>();
  visit(blocks, (node) => {
    if (node.type !== 'anchor') return;
    ids.reserve(node.id);
    sections.set(ownCopy(normalizeSpaces(node.id)), ownCopy(node.id));
  });
  visit(blocks, (node) => {
    if (node.type !== 'heading') return;
    const words = normalizeSpaces(textOf(node.children).replaceAll('\n', ' '));
    const count = (repeats.get(words) ?? 0) + 1;
    repeats.set(words, count);
    const fragment = count === 1 ? words : `${words} ${count}`;
    const id = ids.next(textOf(node.children).replaceAll('\n', ' '));
    if (!sections.has(fragment)) sections.set(ownCopy(fragment), id);
  });
  return sections;
}

/** Older links spell signs as `.28`. Case and punctuation may differ too, as the wiki's own links often did. */
export function findSection(sections: ReadonlyMap<string, string>, fragment: string): string | undefined {
  const decoded = normalizeSpaces(decodeUrlPart(fragment.replace(/\.(?=[\dA-F]{2})/g, '%')));
  const exact = sections.get(fragment) ?? sections.get(decoded);
  if (exact !== undefined) return exact;
  const wanted = [headingId(fragment), headingId(decoded)];
  return [...sections.values()].find((id) => wanted.includes(id));
}
