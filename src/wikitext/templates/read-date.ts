// The dates that #time takes: the common part of what PHP's strtotime reads. All are in UTC.

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const LONGEST_DATE = 200;
const SHIFT = /(?:[+-] *)?\d+ *(year|month|week|day|hour|minute|second)s?(?: ago)?/g;
const CLOCK = /t?(\d{1,2}):(\d\d)(?::(\d\d))?(?: *([ap])m)?(?: *(?:z|utc|gmt|([+-]\d\d):?(\d\d)))?/;

type Day = [year: number, month: number, day: number];

function monthNumber(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(word)) + 1;
}

function dayInDigits(text: string): Day | undefined {
  const pick = (pattern: RegExp, order: Day): Day | undefined => {
    const match = pattern.exec(text);
    return match ? (order.map((group) => Number(match[group] ?? 1)) as Day) : undefined;
  };
  return (
    pick(/^(\d{1,2})[.-](\d{1,2})[.-](\d{4})$/, [3, 2, 1]) ??
    pick(/^(\d{1,4})-(\d{1,2})-(\d{1,2})$/, [1, 2, 3]) ??
    pick(/^(\d{4})[/-](\d{1,2})(?:\/(\d{1,2}))?$/, [1, 2, 3]) ??
    pick(/^(\d{4})(\d\d)(\d\d)$/, [1, 2, 3]) ??
    pick(/^(\d{1,2})\/(\d{1,2})\/(\d{4})$/, [3, 1, 2])
  );
}

/** `5 May 2010`, `May 5th, 2010`, `May 2010`, `2010`. What is not given is today's. */
function dayInWords(text: string, today: Day): Day | undefined {
  let [year, month, day]: (number | undefined)[] = [];
  for (const word of text.split(/[\s,.-]+/).filter(Boolean)) {
    if (/^\d{3,4}$/.test(word)) year = Number(word);
    else if (/^\d{1,2}(?:st|nd|rd|th)?$/.test(word) && day === undefined) day = Number.parseInt(word, 10);
    else if (monthNumber(word) > 0) month = monthNumber(word);
    else if (word !== 'now' && word !== 'today') return undefined;
  }
  if (day !== undefined && month === undefined) return undefined;
  return [year ?? today[0], month ?? today[1], day ?? (month && year ? 1 : today[2])];
}

function clockFields([
  ,
  hour,
  minute,
  second = '0',
  half,
  zoneHours = '0',
  zoneMinutes = '0',
]: RegExpExecArray): number[] {
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const zoneSign = zoneHours.startsWith('-') ? -1 : 1;
  return [hours - Number(zoneHours), Number(minute) - zoneSign * Number(zoneMinutes), Number(second)];
}

/** Undefined for what is no date. The result is an invalid Date where it needs `now` and that is invalid. */
export function readWikiDate(written: string, now: Date): Date | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  if (/^@-?\d+$/.test(written)) return new Date(Number(written.slice(1)) * 1000);
  let text = written.toLowerCase().replace('tomorrow', '+1 day').replace('yesterday', '-1 day');
  text = text.replace(/^(\d{8})(\d\d)(\d\d)(\d\d)$/, '$1 $2:$3:$4');

  const shifts = UNITS.map(() => 0);
  text = text.replace(SHIFT, (shift, unit: string) => {
    const amount = Number(shift.replace(/[^\d-]/g, '')) * (shift.endsWith('ago') ? -1 : 1);
    const field = UNITS.indexOf(unit === 'week' ? 'day' : unit);
    shifts[field] = (shifts[field] ?? 0) + amount * (unit === 'week' ? 7 : 1);
    return '';
  });
  const clock = CLOCK.exec(text);
  text = text.replace(CLOCK, '').trim();

  const today: Day = [now.getUTCFullYear(), now.getUTCMonth() + 1, now.getUTCDate()];
  const day = dayInDigits(text) ?? dayInWords(text, today);
  if (!day || day[1] > 12 || day[2] > 31) return undefined;
  const isNow = text === '' || text === 'now';
  const unstated = isNow ? [now.getUTCHours(), now.getUTCMinutes(), now.getUTCSeconds()] : [0, 0, 0];
  const fields = [...day, ...(clock ? clockFields(clock) : unstated)].map(
    (value, at) => value + (shifts[at] ?? 0),
  );
  const [year = 0, month = 1, date = 1, hours = 0, minutes = 0, seconds = 0] = fields;
  const result = new Date(0);
  result.setUTCFullYear(year, month - 1, date);
  result.setUTCHours(hours, minutes, seconds);
  return result;
}
