// Writes the editions of readers with keys. Each is a layer over a smaller one, or over the public site,
// and holds only what differs from that.
import { memoize } from '../algorithms/memoize.js';
import type { CacheFolder } from '../cache/cache-folder.js';
import { CATALOG_PATH, INDEX_FOLDER, SECRET_PAGE_PATH, type Catalog } from '../lock/vault.js';
import type { VaultKeys } from '../lock/vault-keys.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import { extensionOf, nameOf, type OutputPath } from '../names/paths.js';
import type { OutputFolder } from '../output/output-folder.js';
import { textOutput, type Output } from '../output/output.js';
import type { Circle, Key } from '../privacy/readers.js';
import type { Problem, ProgressListener } from '../problems/problems.js';
import type { RenderTools } from '../render/tools.js';
import { numberPages } from '../search/page-numbers.js';
import { SearchStage } from './search-stage.js';
import type { SiteWorkshop } from './workshop.js';

export interface Layer {
  circle: Circle;
  workshop: SiteWorkshop;
}

interface WrittenLayer extends Layer {
  /** What was lent for the version of a file that this layer's readers get. */
  usedFor(path: OutputPath): readonly string[];
}

export interface SealingJob {
  keys: Key[];
  vault: VaultKeys;
  public: SiteWorkshop;
  /** Smallest first. */
  layers: Layer[];
  search: boolean;
  folder: OutputFolder;
  onProgress?: ProgressListener;
}

/** These are shown at addresses that are not their own, and have nothing secret to show. */
const NEVER_REPLACED = [NOT_FOUND_PATH, SECRET_PAGE_PATH];

/** With equal views, an output asks for the same texts. If those are equal too, so is the file. */
function differsFrom(base: WrittenLayer, { workshop }: Layer, { path, key }: Output<RenderTools>): boolean {
  if (NEVER_REPLACED.includes(path)) return false;
  if (base.workshop.edition.outputs.get(path)?.key !== key) return true;
  return base.usedFor(path).some((name) => workshop.textKey(name) !== base.workshop.textKey(name));
}

export class SealedStage {
  private readonly indexes: SearchStage[] = [];
  private readonly indexAt = memoize((place: number) => {
    const stage = new SearchStage(this.cache, `search-${place + 1}`);
    this.indexes.push(stage);
    return stage;
  });

  constructor(private readonly cache: CacheFolder) {}

  /** Returns the paths that it keeps. The public pages must be written first. */
  async write(job: SealingJob): Promise<{ paths: Set<OutputPath>; problems: Problem[] }> {
    const { vault, folder, layers } = job;
    const paths = new Set<OutputPath>();
    const problems: Problem[] = [];
    const put = async (outputs: Output<RenderTools>[], workshop: SiteWorkshop): Promise<void> => {
      for (const { path } of outputs) paths.add(path);
      problems.push(...(await folder.write(outputs, workshop, job.onProgress)).problems);
    };

    const written: WrittenLayer[] = [
      { circle: [], workshop: job.public, usedFor: (path) => folder.usedFor(path) },
    ];
    for (const [place, layer] of layers.entries()) {
      const { circle, workshop } = layer;
      const base = written.findLast((other) =>
        other.circle.every((key) => circle.includes(key)),
      ) as WrittenLayer;
      const own = [...workshop.edition.outputs.values()].filter((output) => differsFrom(base, layer, output));
      const index = job.search ? await this.indexOf(layer, base, place) : [];
      const catalog = this.catalogOf(own, index.length > 0, base, job);
      const sealed = new Map(
        [...own, ...index, catalog].map((output) => [output.path, vault.sealed(circle, output)]),
      );
      await put([...sealed.values()], workshop);

      const usedFor = (path: OutputPath): readonly string[] => {
        const output = sealed.get(path);
        return output ? folder.usedFor(output.path) : base.usedFor(path);
      };
      written.push({ ...layer, usedFor });
    }
    if (layers.length > 0)
      await put(
        [
          vault.doors(
            job.keys,
            layers.map(({ circle }) => circle),
          ),
        ],
        job.public,
      );
    return { paths, problems };
  }

  save(): void {
    for (const index of this.indexes) index.save();
  }

  private catalogOf(own: Output<RenderTools>[], hasIndex: boolean, base: Layer, job: SealingJob): Output {
    const paths = own.map(({ path }) => path).sort();
    const secret = paths.filter(
      (path) => extensionOf(path) === '.html' && !job.public.edition.outputs.has(path),
    );
    const catalog: Catalog = {
      base: base.circle.length > 0 ? job.vault.idsOf(base.circle) : undefined,
      paths,
      secretPages: Object.fromEntries(secret.map((path) => [path, job.vault.idOfSecretPage(path)])),
      hasIndex,
    };
    return textOutput(CATALOG_PATH, JSON.stringify(catalog));
  }

  /** Of the pages whose text the base lacks, in whole or in part. */
  private async indexOf({ workshop }: Layer, base: Layer, place: number): Promise<Output[]> {
    const known = new Set(base.workshop.edition.searchedPages().map(({ page }) => page.path));
    const { edition, texts } = workshop;
    const own = edition
      .searchedPages()
      .filter(
        ({ page: { path } }) => !known.has(path) || texts.keyOf(path) !== base.workshop.texts.keyOf(path),
      );
    if (own.length === 0) return [];
    const outputs = await this.indexAt(place).outputs(numberPages(own), texts, undefined);
    return outputs.map((output) => ({ ...output, path: INDEX_FOLDER + nameOf(output.path) }));
  }
}
