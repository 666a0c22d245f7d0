// Fetches the public index. The manifest is never taken from a cache, and names the stamp that each shard
// must have, so files of two deployments cannot be mixed.
import { DATA_FOLDER, MANIFEST_FILE, RECEIVER, type Manifest } from '../../search/format.js';
import { loadScript } from '../load-script.js';

/** One deployment of one index. */
export interface OpenIndex {
  manifest: Manifest;
  /** Gives a shard's data, and fails if the file does not have this stamp. */
  load(file: string, stamp: string): Promise<unknown>;
}

/** After a failure, caches are not trusted: one may hold an old shard under its successor's address. */
export type IndexLoader = (distrustsCaches: boolean) => Promise<OpenIndex>;

interface Delivery {
  stamp: string;
  data: unknown;
}

const deliveries = new WeakMap<Element, Delivery>();

function receive(stamp: string, data: unknown): void {
  if (document.currentScript) deliveries.set(document.currentScript, { stamp, data });
}

async function loadData(url: URL): Promise<Delivery> {
  Object.assign(window, { [RECEIVER]: receive });
  const script = await loadScript(url);
  script.remove();
  const delivery = deliveries.get(script);
  if (!delivery) throw new Error(`${url.pathname} could not be loaded`);
  return delivery;
}

export function publicIndex(root: URL): IndexLoader {
  const folder = new URL(DATA_FOLDER, root);
  return async (distrustsCaches) => {
    const now = `t=${Date.now().toString(36)}`;
    const manifest = (await loadData(new URL(`${MANIFEST_FILE}?${now}`, folder))).data as Manifest;
    const load = async (file: string, stamp: string): Promise<unknown> => {
      const delivery = await loadData(
        new URL(`${file}?v=${stamp}${distrustsCaches ? `&${now}` : ''}`, folder),
      );
      if (delivery.stamp !== stamp) throw new Error(`${file} is of another deployment`);
      return delivery.data;
    };
    return { manifest, load };
  };
}
