// The parse stage for the whole site: each file once for the public, and again for readers of its secrets.
import { once } from '../algorithms/memoize.js';
import type { PageStore, ParsedTexts } from '../cache/page-store.js';
import type { SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import type { ParseRequest } from '../parse/parse-options.js';
import { loadPlugins, type LoadedPlugin } from '../plugins/load-plugins.js';
import {
  readerWith,
  THE_AUTHOR,
  THE_PUBLIC,
  type Circle,
  type Key,
  type Reader,
} from '../privacy/readers.js';
import type { ProgressListener } from '../problems/problems.js';
import { parseRequests, type Inputs } from './inputs.js';
import { findKeyholders, requestFor } from './readerships.js';

/** The source as one reader may know it. */
export interface Reading {
  reader: Reader;
  circle: Circle;
  facts: Map<SourcePath, Facts>;
  requests(): Map<SourcePath, ParseRequest>;
  texts: ParsedTexts;
}

export interface ParsedSite {
  plugins: LoadedPlugin[];
  keys: Key[];
  public: Reading;
  /** Set where there are secrets. */
  author: Reading | undefined;
  circles: Reading[];
}

function readingOf(reader: Reader, circle: Circle, list: ParseRequest[], store: PageStore): Reading {
  const texts = store.textsOf(list);
  const facts = new Map<SourcePath, Facts>();
  for (const { file } of list) facts.set(file.path, texts.page(file.path).facts);
  const requests = once(() => new Map(list.map((request) => [request.file.path, request])));
  return { reader, circle, facts, requests, texts };
}

/** `onParsed` is told of the public's texts that were parsed anew, a few at a time. */
export async function parseSite(
  inputs: Inputs,
  store: PageStore,
  onProgress?: ProgressListener,
  onParsed?: (paths: SourcePath[], texts: ParsedTexts) => void,
): Promise<ParsedSite> {
  const plugins = await loadPlugins(inputs.plugins);
  const forMarkdown = plugins.filter(({ hooks }) => hooks.markdown).map(({ file }) => file);
  const requests = parseRequests(inputs, forMarkdown);
  await store.update(requests, onProgress, (batch) => {
    onParsed?.(
      batch.map(({ file }) => file.path),
      store.textsOf(batch),
    );
  });
  const forPublic = readingOf(THE_PUBLIC, [], requests, store);

  const { keys, circles, hasSecrets } = findKeyholders(inputs, forPublic.facts);
  const readers = circles.map((circle) => readerWith(circle, inputs.audiences));
  if (hasSecrets) readers.push(THE_AUTHOR);
  const lists = readers.map((reader) => {
    return requests.map((request) =>
      requestFor(reader, request, forPublic.facts.get(request.file.path) as Facts),
    );
  });
  const all = lists.flatMap((list) => list.filter(({ version }) => version));
  const versions = [...new Map(all.map((one) => [`${one.file.path} ${one.version}`, one])).values()];
  await store.update(versions, onProgress);
  store.forgetAllBut(requests.concat(versions));

  const readings = readers.map((reader, at) => readingOf(reader, circles[at] ?? [], lists[at] ?? [], store));
  const author = hasSecrets ? readings.pop() : undefined;
  return { plugins, keys, public: forPublic, author, circles: readings };
}

function readingsOf(site: ParsedSite): Reading[] {
  return [site.public, ...(site.author ? [site.author] : []), ...site.circles];
}

/** Facts that an edit leaves equal stay the same objects. */
export function haveSameFacts(one: ParsedSite, other: ParsedSite): boolean {
  const [ours, theirs] = [readingsOf(one), readingsOf(other)];
  return (
    ours.length === theirs.length &&
    ours.every(({ facts }, at) => {
      const earlier = theirs[at]?.facts;
      for (const [path, own] of facts) if (earlier?.get(path) !== own) return false;
      return facts.size === earlier?.size;
    })
  );
}
