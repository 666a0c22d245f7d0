import type { Output } from '../output/output.js';
import { contentHash } from '../source/source-file.js';
import { manifestOf, type SearchIndex } from './build-index.js';
import { MANIFEST_FILE, type ShardKind } from './format.js';
import type { NumberedPage } from './page-numbers.js';
import { catalogOutput, catalogScriptOutput } from './plaf-catalog.js';
import { dataOutput, shardOutput } from './shard.js';
import type { OutputPath } from '../names/paths.js';

export function isSearchData(path: OutputPath): boolean {
  return path.startsWith('search/') && !path.endsWith('.html');
}

/** The files under search/ other than its page. The manifest is written after all that it names. */
export function indexOutputs(
  pages: NumberedPage[],
  index: SearchIndex,
  catalog: { lang: string } | undefined,
): Output[] {
  const outputs = Object.entries(index.shards).flatMap(([kind, shards]) =>
    shards.map((shard) => shardOutput(kind as ShardKind, shard)),
  );
  const manifest = JSON.stringify(manifestOf(index));
  outputs.push(dataOutput(MANIFEST_FILE, { label: '', key: contentHash(manifest), json: () => manifest }));
  if (catalog) outputs.push(catalogOutput(pages, index), catalogScriptOutput(catalog.lang));
  return outputs;
}
