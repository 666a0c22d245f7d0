import { textProperty, type Properties } from './properties.js';

const ISO_DATE =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)? *(Z|[+-]\d\d:?\d\d)?)?$/i;
const NAMED_MONTH = /^(?:\d\d? [a-z]{3,9}|[a-z]{3,9}\.? \d\d?),? \d{4}$/i;

export interface PageDate {
  /** The moment, in UTC. A date without a zone is taken as UTC, so the machine's own never matters. */
  moment: string;
  /** The calendar day that the author wrote, as 2031-03-01. */
  day: string;
}

function readDate(text: string): PageDate | undefined {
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
