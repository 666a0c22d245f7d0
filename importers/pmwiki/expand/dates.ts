// Times are Unix seconds, and are read and written in UTC.

export const SECONDS_A_DAY = 86_400;
export const DEFAULT_TIME_FORMAT = '%B %d, %Y, at %I:%M %p';

const MONTHS = 'January February March April May June July August September October November December';
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';
const DAYS_FROM_TODAY = new Map(Object.entries({ '': 0, now: 0, today: 0, tomorrow: 1, yesterday: -1 }));
const DAYS_IN_UNIT = new Map(Object.entries({ day: 1, week: 7, month: 30, year: 365 }));
const SHORTHANDS: Record<string, string> = {
  F: '%Y-%m-%d',
  D: '%m/%d/%y',
  T: '%H:%M:%S',
  R: '%H:%M',
  L: '@%Y-%m-%dT%H:%M:%SZ',
};

/** The start of the period that a date names, and the start of the next. */
export function periodOf(written: string, today: number): [number, number] | undefined {
  const when = written.trim().toLowerCase();
  if (/^@\d+$|^\d{9,10}$/.test(when)) {
    const time = Number(when.replace('@', ''));
    return [time, time + 1];
  }
  const calendar = /^(\d{4})(?:[-./]?(\d\d)(?:[-./]?(\d\d)(?:[t ](\d\d):?(\d\d))?)?)?/.exec(when);
  if (calendar) {
    const given = calendar.slice(1).filter(Boolean).map(Number);
    const timeOf = ([year = 0, month = 1, day = 1, hour = 0, minute = 0]: number[]): number =>
      Date.UTC(year, month - 1, day, hour, minute) / 1000;
    return [timeOf(given), timeOf(given.with(-1, (given.at(-1) ?? 0) + 1))];
  }
  const [, amount = '', unit = '', ago] = /^([-+]?\d+|next|last) ?([a-z]+?)s?( ago)?$/.exec(when) ?? [];
  const count = Number(amount.replace('next', '1').replace('last', '-1')) * (ago ? -1 : 1);
  const days = DAYS_FROM_TODAY.get(when) ?? count * (DAYS_IN_UNIT.get(unit) ?? NaN);
  const start = Number.isNaN(days) ? Date.parse(`${when} UTC`) / 1000 : today + days * SECONDS_A_DAY;
  return Number.isNaN(start) ? undefined : [start, start + SECONDS_A_DAY];
}

function ordinalSuffix(day: number): string {
  return (Math.floor(day / 10) !== 1 && ['th', 'st', 'nd', 'rd'][day % 10]) || 'th';
}

/** `format` has the common codes of strftime. */
export function formatTime(time: number, format: string): string {
  const date = new Date(time * 1000);
  if (Number.isNaN(date.getTime())) return '';
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  const month = MONTHS.split(' ')[date.getUTCMonth()] ?? '';
  const weekday = WEEKDAYS.split(' ')[date.getUTCDay()] ?? '';
  const codes: Record<string, string> = {
    Y: String(date.getUTCFullYear()),
    y: twoDigits(date.getUTCFullYear() % 100),
    m: twoDigits(date.getUTCMonth() + 1),
    B: month,
    b: month.slice(0, 3),
    d: twoDigits(date.getUTCDate()),
    e: String(date.getUTCDate()).padStart(2),
    o: ordinalSuffix(date.getUTCDate()),
    A: weekday,
    a: weekday.slice(0, 3),
    w: String(date.getUTCDay()),
    H: twoDigits(date.getUTCHours()),
    I: twoDigits(date.getUTCHours() % 12 || 12),
    M: twoDigits(date.getUTCMinutes()),
    S: twoDigits(date.getUTCSeconds()),
    p: date.getUTCHours() < 12 ? 'AM' : 'PM',
    s: String(time),
    Z: 'UTC',
    '%': '%',
  };
  return format.replace(/%(.)/g, (written, code: string) => {
    const longhand = SHORTHANDS[code];
    return longhand ? formatTime(time, longhand) : (codes[code] ?? written);
  });
}
