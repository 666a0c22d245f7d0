import type { Output } from '../output/output.js';
import { contentHash } from '../source/source-file.js';
import { buildIndex, manifestOf } from './build-index.js';
import { MANIFEST_FILE, type ShardKind } from './format.js';
import type { InvertedPages } from './inverted-pages.js';
import type { NumberedPage } from './page-numbers.js';
import { catalogOutput, catalogScriptOutput } from './plaf-catalog.js';
import { dataOutput, shardOutput } from './shard.js';
import type { SearchBodies } from './searched-page.js';
import type { OutputPath } from '../names/paths.js';

export function isSearchData(path: OutputPath): boolean {
  return path.startsWith('search/') && !path.endsWith('.html');
}

/** The files under search/ other than its page. The manifest is written after all that it names. */
export async function indexOutputs(
  pages: NumberedPage[],
  inverted: InvertedPages,
  bodies: SearchBodies,
  catalog: { lang: string } | undefined,
  signal?: AbortSignal,
): Promise<Output[]> {
  const index = await buildIndex(pages, inverted, bodies, signal);
  const outputs = Object.entries(index.shards).flatMap(([kind, shards]) =>
    shards.map((shard) => shardOutput(kind as ShardKind, shard)),
  );
  const manifest = JSON.stringify(manifestOf(index));
  outputs.push(dataOutput(MANIFEST_FILE, { label: '', key: contentHash(manifest), json: () => manifest }));
  if (catalog) outputs.push(catalogOutput(pages, index), catalogScriptOutput(catalog.lang));
  return outputs;
}
