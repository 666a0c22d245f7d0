// The indexes of what a reader's keys open. Their files are those of the public index, sealed.
import { MANIFEST_FILE, type Manifest } from '../../search/format.js';
import { secretsApi } from '../secrets/api.js';
import type { IndexLoader } from './index-loader.js';

/** A file is a call with two arguments: a stamp, and the data. */
function readCall(script: string): [stamp: string, data: unknown] {
  return JSON.parse(`[${script.slice(script.indexOf('(') + 1, script.lastIndexOf(')'))}]`) as [
    string,
    unknown,
  ];
}

export function sealedIndexes(): IndexLoader[] {
  return (secretsApi()?.indexes() ?? []).map((read) => async () => ({
    manifest: readCall(await read(MANIFEST_FILE))[1] as Manifest,
    async load(file, stamp) {
      const [found, data] = readCall(await read(file));
      if (found !== stamp) throw new Error(`${file} is of another deployment`);
      return data;
    },
  }));
}
