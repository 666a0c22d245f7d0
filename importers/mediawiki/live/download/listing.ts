// A list that the API gives in many answers. Each is written down as it comes, so a later run goes on from there.
import { LineFile } from '../backup/line-file.js';
import type { Api, Parameters } from '../client/api.js';
import { record, records, type Json } from '../client/json.js';
import { BY_EXPORT, WikiFault } from '../faults.js';
import { MOST_FRUITLESS_ANSWERS } from '../limits.js';

interface Step<Item> {
  list: string;
  items: Item[];
  /** What to add to the request for the rest. */
  next?: Parameters;
}

function continuation(answer: Json, last: Parameters): Parameters | undefined {
  if (answer.continue !== undefined) return record(answer.continue) as Parameters;
  // Before MediaWiki 1.21 it is given by module, and the generator may advance only when the others are done.
  const { allpages, ...others } = record(answer['query-continue']);
  if (Object.keys(others).length > 0) return Object.assign({}, last, ...records(others)) as Parameters;
  return allpages === undefined ? undefined : (record(allpages) as Parameters);
}

/** Lists of one kind of item, such as the pages of each namespace. */
export class Listings<Item> {
  private readonly journal: LineFile<Step<Item>>;
  /** By list: how it goes on, or undefined where it has ended. */
  private readonly reached = new Map<string, Parameters | undefined>();
  private readonly take: (item: Item) => boolean;

  /** `take` is told every item, first those of earlier runs. It says whether the item is new. */
  constructor(path: string, take: (item: Item) => boolean) {
    this.take = take;
    this.journal = new LineFile<Step<Item>>(path, ({ list, items, next }) => {
      items.forEach(take);
      this.reached.set(list, next);
    });
  }

  async fetch(api: Api, list: string, request: Parameters, itemsIn: (query: Json) => Item[]): Promise<void> {
    let next = this.reached.has(list) ? this.reached.get(list) : { continue: '' };
    let fruitless = 0;
    try {
      while (next) {
        const answer = await api.ask({ action: 'query', ...request, ...next });
        const items = itemsIn(record(answer.query));
        const following = continuation(answer, next);
        fruitless = items.filter(this.take).length > 0 ? 0 : fruitless + 1;
        if (fruitless > MOST_FRUITLESS_ANSWERS || JSON.stringify(following) === JSON.stringify(next))
          throw new WikiFault(`The wiki's list of ${list} never ends. ${BY_EXPORT}`);
        next = following;
        this.journal.add({ list, items, next });
        this.reached.set(list, next);
      }
    } finally {
      this.journal.close();
    }
  }
}

export function checkCount(count: number, most: number, things: string): void {
  if (count > most)
    throw new WikiFault(`The wiki lists more than ${most.toLocaleString('en')} ${things}. ${BY_EXPORT}`);
}

export function* inBatches<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
