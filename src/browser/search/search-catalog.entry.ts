// search/search.js: Plaf's synchronous search(), over the global of search/catalog.js.
import type { CatalogEntry, Manifest } from '../../search/format.js';
import { Collection } from './collection.js';
import { answer } from './engine.js';
import { ENGLISH_GRAMMAR } from './grammar.js';
import { providedLanguage } from './language.js';

declare const catalog: {
  manifest: Manifest;
  pages: Record<number, CatalogEntry>;
  files: Record<string, string>;
};

let collection: Collection | undefined;

function search(text: unknown): CatalogEntry[] {
  collection ??= new Collection([catalog.manifest]);
  const lookup = answer(collection, providedLanguage() ?? ENGLISH_GRAMMAR, String(text ?? ''));
  let step = lookup.next([]);
  while (!step.done) step = lookup.next(step.value.map(({ file }) => catalog.files[file]));
  return step.value.hits.map(({ page }) => catalog.pages[page] as CatalogEntry);
}

Object.assign(globalThis, { search });
