import { plainKey, textProperty, type Properties } from './properties.js';

const ISO_DATE =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)? *(Z|[+-]\d\d:?\d\d)?)?$/i;
const NAMED_MONTH = /^(?:\d\d? [a-z]{3,9}|[a-z]{3,9}\.? \d\d?),? \d{4}$/i;

export interface PageDate {
  /** The moment, in UTC. A date without a zone is taken as UTC, so the machine's own never matters. */
  moment: string;
  /** The calendar day that the author wrote, as 2031-03-01. */
  day: string;
}

export function readDate(text: string): PageDate | undefined {
  const [, year, ...parts] = ISO_DATE.exec(text) ?? [];
  const [month, date, hours, minutes, seconds] = [0, 1, 2, 3, 4].map((at) =>
    (parts[at] ?? '0').padStart(2, '0'),
  );
  const day = `${year}-${month}-${date}`;
  const named = NAMED_MONTH.test(text) ? `${text} UTC` : '';
  const time = Date.parse(year ? `${day}T${hours}:${minutes}:${seconds}${parts[5] ?? 'Z'}` : named);
  if (Number.isNaN(time)) return undefined;
  // Date.parse takes 30 February for a day in March.
  if (year && new Date(day).getUTCDate() !== Number(date)) return undefined;
  const moment = new Date(time).toISOString();
  return { moment, day: year ? day : moment.slice(0, 10) };
}

/** Undefined also for 01/02/2031, which means different days in different countries. */
export function dateOf(properties: Properties): PageDate | undefined {
  const text = textProperty(properties, 'date');
  return text === undefined ? undefined : readDate(text);
}

const CHANGE_KEYS = ['updated', 'modified', 'lastmod', 'lastModified', 'dateModified', 'date', 'created'].map(
  plainKey,
);

/** When the page was last changed, or else when it was written. */
export function changeDateOf(properties: Properties): PageDate | undefined {
  // One pass, since every page is asked at every build and few have a date.
  let best: { rank: number; date: PageDate } | undefined;
  for (const key in properties) {
    const rank = CHANGE_KEYS.indexOf(plainKey(key));
    const date = rank >= 0 && readDate(textProperty(properties, key) ?? '');
    if (date && rank < (best?.rank ?? Infinity)) best = { rank, date };
  }
  return best?.date;
}
