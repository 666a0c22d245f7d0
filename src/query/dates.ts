// Dates and durations. A date is the time on its author's wall clock, held as UTC, so no machine's zone matters.
import type * as Luxon from 'luxon';
import { requireLater } from '../disk/package-files.js';

export const DAY = 86_400_000;
const LAST_TIME = 8.64e15;

/** In milliseconds, as Dataview and Bases reckon where no calendar is at hand. */
export const UNITS = {
  years: 365 * DAY,
  months: 30 * DAY,
  weeks: 7 * DAY,
  days: DAY,
  hours: 3_600_000,
  minutes: 60_000,
  seconds: 1000,
  milliseconds: 1,
};
export type Unit = keyof typeof UNITS;
type Parts = Partial<Record<Unit, number>>;
const UNIT_NAMES = Object.keys(UNITS) as Unit[];

const UNIT_SPELLINGS: Record<Unit, string> = {
  years: 'y yr yrs year years',
  months: 'M mo month months',
  weeks: 'w wk wks week weeks',
  days: 'd day days',
  hours: 'h hr hrs hour hours',
  minutes: 'm min mins minute minutes',
  seconds: 's sec secs second seconds',
  milliseconds: 'millisecond milliseconds',
};
const SPELLED_UNITS = new Map(
  UNIT_NAMES.flatMap((unit) => UNIT_SPELLINGS[unit].split(' ').map((spelling) => [spelling, unit] as const)),
);

const ISO_DATE =
  /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-][\d:]{1,5})?)?)?$/;
const DURATION_PART = /(-?\d+(?:\.\d+)?) *([a-zA-Z]+)[ ,]*/y;

export class Moment {
  constructor(readonly time: number) {}
}

export class Duration {
  constructor(
    readonly parts: Parts,
    /** Between two dates this is exact, whatever the lengths of their months. */
    readonly time = UNIT_NAMES.reduce((sum, unit) => sum + (parts[unit] ?? 0) * UNITS[unit], 0),
    /** "10m" in a property may well mean metres, so it is shown as it was typed. */
    readonly typed?: string,
  ) {}
}

export function luxon(): typeof Luxon {
  return requireLater('luxon') as typeof Luxon;
}

export function inCalendar({ time }: Moment, locale = 'en-US'): Luxon.DateTime {
  return luxon().DateTime.fromMillis(time, { zone: 'utc', locale });
}

export function momentAt(time: number): Moment | null {
  return Math.abs(time) <= LAST_TIME ? new Moment(time) : null;
}

export function readMoment(text: string): Moment | null {
  const match = ISO_DATE.exec(text);
  if (!match) return null;
  const [, year, month, day = '01', hours = 0, minutes = 0, seconds = 0] = match;
  const midnight = new Date(`${year}-${month}-${day}`);
  if (midnight.getUTCDate() !== Number(day)) return null;
  return new Moment(
    midnight.getTime() + ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000,
  );
}

function unitNamed(name: string): Unit | undefined {
  return SPELLED_UNITS.get(name) ?? SPELLED_UNITS.get(name.toLowerCase());
}

export function readDuration(text: string): Duration | null {
  const parts: Parts = {};
  DURATION_PART.lastIndex = 0;
  do {
    const [, amount, name = ''] = DURATION_PART.exec(text) ?? [];
    const unit = unitNamed(name);
    if (!unit) return null;
    parts[unit] = (parts[unit] ?? 0) + Number(amount);
  } while (DURATION_PART.lastIndex < text.length);
  const duration = new Duration(parts, undefined, text);
  return Number.isFinite(duration.time) ? duration : null;
}

/** Made anew, so that it is shown in words and not as it was typed. */
export function asDuration(value: unknown): Duration | null {
  const duration = typeof value === 'string' ? readDuration(value) : value;
  return duration instanceof Duration ? new Duration(duration.parts, duration.time) : null;
}

export function startOfDay({ time }: Moment): Moment {
  return new Moment(Math.floor(time / DAY) * DAY);
}

/** What `now` means. A site is read long after it is built, so its clock has no hours: all of today is past. */
export function endOfDay(moment: Moment): Moment {
  return new Moment(startOfDay(moment).time + DAY - 1);
}

export function hasTimeOfDay(moment: Moment): boolean {
  return moment.time !== startOfDay(moment).time && moment.time !== endOfDay(moment).time;
}

export function later(moment: Moment, { parts, time }: Duration): Moment | null {
  const roughly = momentAt(moment.time + time);
  if (!roughly || (!parts.years && !parts.months)) return roughly;
  return momentAt(inCalendar(moment).plus(parts).toMillis());
}

export function scaled({ parts, time }: Duration, factor: number): Duration | null {
  const entries = Object.entries(parts).map(([unit, amount]) => [unit, amount * factor] as const);
  const isFinite = Number.isFinite(time * factor) && entries.every(([, amount]) => Number.isFinite(amount));
  return isFinite ? new Duration(Object.fromEntries(entries), time * factor) : null;
}

export function sumOfDurations(a: Duration, b: Duration): Duration | null {
  const entries = UNIT_NAMES.map((unit) => [unit, (a.parts[unit] ?? 0) + (b.parts[unit] ?? 0)] as const);
  return scaled(new Duration(Object.fromEntries(entries), a.time + b.time), 1);
}

function addMonths(date: Date, months: number): number {
  const moved = new Date(date);
  moved.setUTCMonth(date.getUTCMonth() + months);
  // A month after 31 January is the last of February.
  if (moved.getUTCDate() !== date.getUTCDate()) moved.setUTCDate(0);
  return moved.getTime();
}

/** In whole years and months, then the rest. Filters ask this of every page, for which Luxon is too slow. */
export function timeBetween(from: Moment, to: Moment): Duration | null {
  if (to.time < from.time) {
    const backwards = timeBetween(to, from);
    return backwards && scaled(backwards, -1);
  }
  const [start, end] = [new Date(from.time), new Date(to.time)];
  let months = (end.getUTCFullYear() - start.getUTCFullYear()) * 12 + end.getUTCMonth() - start.getUTCMonth();
  if (!(addMonths(start, months) <= to.time)) months--;
  const milliseconds = to.time - addMonths(start, months);
  return new Duration(
    { years: Math.floor(months / 12), months: months % 12, milliseconds },
    to.time - from.time,
  );
}

/** Years and months go by the calendar, so that an age changes on the birthday. */
function inUnit({ parts, time }: Duration, unit: Unit): number {
  if (unit !== 'years' && unit !== 'months') return time / UNITS[unit];
  const { years = 0, months = 0, ...shorter } = parts;
  const rest = new Duration(shorter).time;
  if (unit === 'months') return years * 12 + months + rest / UNITS.months;
  return years + months / 12 + rest / UNITS.years;
}

/** The same length in the largest units, without those of which there are none. */
function tidyParts({ parts }: Duration): Parts {
  const { years = 0, months = 0, ...shorter } = parts;
  const allMonths = years * 12 + months;
  const tidy: Parts = { years: Math.trunc(allMonths / 12), months: Math.trunc(allMonths % 12) };
  let rest = new Duration(shorter).time + (allMonths % 1) * UNITS.months;
  for (const unit of ['days', 'hours', 'minutes', 'seconds'] as const) {
    tidy[unit] = Math.trunc(rest / UNITS[unit]);
    rest %= UNITS[unit];
  }
  const used = Object.entries(tidy).filter(([, amount]) => amount !== 0);
  return used.length > 0 ? Object.fromEntries(used) : { days: 0 };
}

function dateField({ time }: Moment, name: string): number | null {
  const date = new Date(time);
  switch (name) {
    case 'year':
      return date.getUTCFullYear();
    case 'month':
      return date.getUTCMonth() + 1;
    case 'day':
      return date.getUTCDate();
    case 'weekday':
      return date.getUTCDay() || 7;
    case 'week':
      return Math.floor(date.getUTCDate() / 7) + 1;
    case 'weekyear':
      return inCalendar({ time }).weekNumber;
    case 'hour':
      return date.getUTCHours();
    case 'minute':
      return date.getUTCMinutes();
    case 'second':
      return date.getUTCSeconds();
    case 'millisecond':
      return date.getUTCMilliseconds();
    default:
      return null;
  }
}

export function fieldOfTime(value: Moment | Duration, name: string): number | null {
  if (value instanceof Moment) return dateField(value, name);
  const unit = unitNamed(name);
  return unit ? inUnit(value, unit) : null;
}

/** 2031-03-01, with the time of day if it has one. */
export function isoText({ time }: Moment): string {
  return new Date(time).toISOString().replace(/T00:00:00\.000Z|\.\d+Z/, '');
}

export function momentInWords(moment: Moment, locale: string): string {
  const timeStyle = hasTimeOfDay(moment) ? 'short' : undefined;
  return inCalendar(moment, locale).toLocaleString({ dateStyle: 'long', timeStyle });
}

export function durationInWords(duration: Duration, locale: string): string {
  return duration.typed ?? luxon().Duration.fromObject(tidyParts(duration), { locale }).toHuman();
}
