// Which files to fetch, the wiki's own and those of a shared repository, and whom to credit for them.
import { Parser } from 'htmlparser2';
import { isIP } from 'node:net';
import { Namespace, normalizeSpaces } from '../../../../src/wikitext/wiki/wiki.js';
import type { Credit, ListedPage } from '../backup/backup.js';
import { LineFile } from '../backup/line-file.js';
import type { UploadStore } from '../backup/upload-store.js';
import { flag, integer, record, records, string, type Json } from '../client/json.js';
import { BATCH_SIZE, MOST_PAGES } from '../limits.js';
import { webUrl } from '../site-facts.js';
import { FileFetcher, type ListedUpload } from './fetch-file.js';
import type { Job } from './job.js';
import { checkCount, inBatches, Listings } from './listing.js';

const FILE_FACTS = 'url|size|sha1|timestamp';
const LONGEST_CREDIT = 300;
/** No file can be called so, and a `|` would make two titles of one. */
const NO_FILE_NAME = /[|#<>[\]{}\p{Cc}]/u;

/** What the wiki says of a name. Without `file`, there is none. */
interface Description {
  name: string;
  file?: ListedUpload;
  credit?: Credit;
}

function listedFile(name: string, info: Json): ListedUpload {
  const sha1 = string(info.sha1);
  return {
    name: normalizeSpaces(name),
    url: string(info.url),
    size: integer(info.size),
    sha1: sha1 && /^(?!0+$)[\da-f]{40}$/.test(sha1) ? sha1 : undefined,
    timestamp: string(info.timestamp),
  };
}

function plainText(field: unknown): string | undefined {
  let text = '';
  new Parser({ ontext: (piece) => void (text += piece) }).end(string(record(field).value) ?? '');
  return text.replace(/\s+/g, ' ').trim().slice(0, LONGEST_CREDIT) || undefined;
}

function creditFrom(info: Json, api: URL): Credit {
  const metadata = record(info.extmetadata);
  const user = flag(info.userhidden) ? undefined : string(info.user);
  return {
    author: plainText(metadata.Attribution) ?? plainText(metadata.Artist),
    licence: plainText(metadata.LicenseShortName),
    uploader: user && !isIP(user) ? user : undefined,
    page: webUrl(info.descriptionurl, api.href),
  };
}

async function describeBatch({ api }: Job, names: string[]): Promise<Description[]> {
  const answer = await api.ask({
    action: 'query',
    prop: 'imageinfo',
    titles: names.map((name) => `File:${name}`).join('|'),
    redirects: 1,
    iiprop: `${FILE_FACTS}|user|extmetadata`,
    iiextmetadatafilter: 'Artist|Attribution|LicenseShortName',
  });
  const query = record(answer.query);
  const follow = (title: unknown, steps: unknown): unknown =>
    records(steps).find(({ from }) => from === title)?.to ?? title;
  return names.map((name) => {
    const title = follow(follow(`File:${name}`, query.normalized), query.redirects);
    const [info] = records(records(query.pages).find((page) => page.title === title)?.imageinfo);
    return info ? { name, file: listedFile(name, info), credit: creditFrom(info, api.url) } : { name };
  });
}

async function describe(job: Job, names: string[]): Promise<Description[]> {
  const known = new Map<string, Description>();
  const remember = (batch: Description[]): void => batch.forEach((one) => known.set(one.name, one));
  const journal = new LineFile<Description[]>(job.backup.work('descriptions.jsonl'), remember);
  try {
    const unknown = names.filter((name) => !known.has(name) && !NO_FILE_NAME.test(name));
    const advance = job.progress('files looked up', unknown.length);
    for (const batch of inBatches(unknown, BATCH_SIZE)) {
      const descriptions = await describeBatch(job, batch);
      journal.add(descriptions);
      remember(descriptions);
      advance(batch.length);
    }
  } finally {
    journal.close();
  }
  return names.flatMap((name) => known.get(name) ?? []);
}

/** Returns the names of all that the wiki lists. */
export async function downloadOwnFiles(job: Job, store: UploadStore, pages: ListedPage[]): Promise<string[]> {
  const files = new Map<string, ListedUpload>();
  const listings = new Listings<ListedUpload>(job.backup.work('files.jsonl'), (file) => {
    const isNew = !files.has(file.name);
    checkCount(files.set(file.name, file).size, MOST_PAGES, 'files');
    job.onProgress?.({ label: 'files listed', done: files.size });
    return isNew;
  });
  await listings.fetch(job.api, 'files', { list: 'allimages', aiprop: FILE_FACTS, ailimit: 'max' }, (query) =>
    records(query.allimages)
      .map((info) => listedFile(string(info.name) ?? '', info))
      .filter(({ name }) => name !== ''),
  );
  await new FileFetcher(job, store).fetchMissing([...files.values()]);

  const descriptionPages = pages.filter(({ namespace }) => namespace === Namespace.file);
  const revisions = new Map(
    descriptionPages.map(({ title, revision }) => [title.slice(title.indexOf(':') + 1), revision?.id]),
  );
  const uncredited = store.all.filter(
    ({ name, credit }) => files.has(name) && (!credit || credit.revision !== revisions.get(name)),
  );
  const names = uncredited.map(({ name }) => name);
  for (const { name, credit } of await describe(job, names)) {
    const upload = store.get(name);
    if (upload) store.save({ ...upload, credit: { ...credit, revision: revisions.get(name) } });
  }
  return [...files.keys()];
}

/** `used` are names that pages use and the wiki does not list. Returns those that stand for a file after all. */
export async function downloadSharedFiles(job: Job, store: UploadStore, used: string[]): Promise<string[]> {
  const found = (await describe(job, used)).filter(({ file }) => file?.url);
  await new FileFetcher(job, store).fetchMissing(found.flatMap(({ file }) => file ?? []));
  for (const { name, credit } of found) {
    const upload = store.get(name);
    if (upload) store.save({ ...upload, credit });
  }
  return found.map(({ name }) => name);
}
