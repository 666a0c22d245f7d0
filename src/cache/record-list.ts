// The cache's list of what the record file holds. Its numbers stand apart, since as JSON they would take
// several times as long to read and write.
import { codeId } from '../disk/package-files.js';
import type { ParseOutcome } from '../parse/page-records.js';
import type { Problem } from '../problems/problems.js';
import type { CacheFolder } from './cache-folder.js';
import type { RecordPlace } from './record-file.js';

export interface ListedRecord extends ParseOutcome, RecordPlace {
  id: string;
  stamp: number;
  optionsKey: number;
}

interface Columns {
  ids: string[];
  /** By the id, of those that have any. */
  problems: Map<string, Problem[]>;
  numbers: Float64Array;
}

const NAME = 'record-list';
const NUMBERS_PER_RECORD = 10;
const NO_PROBLEMS: Problem[] = [];

export function readRecordList(cache: CacheFolder): ListedRecord[] | undefined {
  const columns = cache.readValue<Columns>(NAME, codeId());
  let at = 0;
  const next = (): number => columns?.numbers[at++] as number;
  return columns?.ids.map((id) => ({
    id,
    problems: columns.problems.get(id) ?? NO_PROBLEMS,
    stamp: next(),
    optionsKey: next(),
    hash: next(),
    start: next(),
    lengths: [next(), next(), next()],
    checksums: [next(), next(), next()],
  }));
}

export function writeRecordList(cache: CacheFolder, records: ListedRecord[]): void {
  const numbers = new Float64Array(records.length * NUMBERS_PER_RECORD);
  const problems = new Map<string, Problem[]>();
  let at = 0;
  const put = (number: number): void => void (numbers[at++] = number);
  for (const record of records) {
    if (record.problems.length > 0) problems.set(record.id, record.problems);
    put(record.stamp);
    put(record.optionsKey);
    put(record.hash);
    put(record.start);
    record.lengths.forEach(put);
    record.checksums.forEach(put);
  }
  cache.writeValue(NAME, codeId(), { ids: records.map(({ id }) => id), problems, numbers } satisfies Columns);
}
