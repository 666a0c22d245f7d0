// Markup that shows all the uploads that fit a pattern: `(:attachlist:)`, and the two common gallery recipes.
import { link, paragraph, text } from '../../../src/document/nodes.js';
import type { Block, Figure } from '../../../src/document/tree.js';
import { mediaKind } from '../../../src/names/file-kinds.js';
import { nameOf } from '../../../src/names/paths.js';
import { parseArguments } from '../expand/arguments.js';
import type { View } from '../view.js';
import { splitPatterns, wildcardTest } from '../wildcards.js';
import { gallery } from './boxes.js';
import { uploadUrl } from './destinations.js';

function uploadsOf(page: string | undefined, patterns: string[], view: View): string[] {
  const isWanted = wildcardTest(patterns);
  const keys = view.site.uploads.listFor(
    (page && view.resolve(page)) || view.page.name,
    view.options.hasPassword,
  );
  return keys.filter((key) => isWanted(nameOf(key)));
}

export function attachmentList(written: string, view: View): Block[] {
  const { named, plain } = parseArguments(view.kept.restore(written));
  const endings = splitPatterns(named.get('ext') ?? '').map((ending) => `*.${ending.replace(/^\./, '')}`);
  const keys = uploadsOf(plain[0], [...endings, ...splitPatterns(named.get('names') ?? '')], view);
  const links = keys.map((key) => link(uploadUrl(key, view) ?? '', [text(nameOf(key))]));
  const children = links.map((node) => ({ type: 'listItem' as const, children: [paragraph([node])] }));
  return [{ type: 'list', ordered: false, children }];
}

/** The keys of a page's pictures that fit a list such as `a.jpg,trip*`. */
export function picturesOf(page: string | undefined, list: string, view: View): string[] {
  return uploadsOf(page, splitPatterns(list), view).filter((key) => mediaKind(key) === 'image');
}

export function galleryOf(keys: string[], view: View): Block[] {
  const figureOf = (key: string): Figure => ({
    type: 'figure',
    image: { type: 'image', url: uploadUrl(key, view) ?? '', alt: '' },
    children: [],
  });
  return [gallery(keys.map(figureOf))];
}
