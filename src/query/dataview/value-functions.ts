// Dataview's functions that make, convert and format dates, links and other values.
import { Fingerprint } from '../../algorithms/fingerprint.js';
import type { Builtin, Semantics } from '../compile.js';
import {
  asDuration,
  DAY,
  Duration,
  endOfDay,
  inCalendar,
  luxon,
  Moment,
  momentAt,
  readMoment,
  startOfDay,
} from '../dates.js';
import { linkLabel, toText, type Spelling } from '../value-text.js';
import { asLink, fieldsOf, LinkValue, typeName, type Value } from '../values.js';
import { dateInName } from './note-fields.js';

interface Context extends Pick<Semantics, 'link' | 'member'> {
  spelling: Spelling;
  today: () => Moment;
}

const DAYS_AHEAD = new Map(Object.entries({ today: 0, tomorrow: 1, yesterday: -1 }));
const EDGE_OF_PERIOD = /^(?:([se])o([wmy])|(s|e)(?:tart|nd)-of-(w|m|y)(?:eek|onth|ear))$/;

function namedDate(name: string, today: () => Moment): Moment | null {
  if (name === 'now') return endOfDay(today());
  const ahead = DAYS_AHEAD.get(name);
  if (ahead !== undefined) return new Moment(today().time + ahead * DAY);
  const [edge, letter] = EDGE_OF_PERIOD.exec(name)?.slice(1).filter(Boolean) ?? [];
  if (!edge) return null;
  const period = letter === 'w' ? 'week' : letter === 'm' ? 'month' : 'year';
  return new Moment(inCalendar(today())[edge === 's' ? 'startOf' : 'endOf'](period).toMillis());
}

function readFormatted(text: string, format: string, { spelling, today }: Context): Moment | null {
  if (format === 'x' || format === 'X') return momentAt(Number(text) * (format === 'X' ? 1000 : 1));
  // Luxon takes what a format leaves out from the clock, so the build must know that the day matters.
  if (!/[yk]/.test(format)) today();
  return momentAt(
    luxon().DateTime.fromFormat(text, format, { zone: 'utc', locale: spelling.locale }).toMillis(),
  );
}

function dateOf(value: Value, format: Value, context: Context): Value {
  if (value instanceof Moment) return value;
  if (typeof value === 'string' && typeof format === 'string') return readFormatted(value, format, context);
  if (typeof value === 'string') return readMoment(value) ?? namedDate(value, context.today);
  if (!(value instanceof LinkValue)) return null;
  return dateInName(linkLabel(value)) ?? context.member(context.member(value, 'file'), 'day');
}

function linkOf(target: Value, label: Value, { link, spelling }: Context): Value {
  const found = typeof target === 'string' ? link(target) : asLink(target);
  if (!found || label === null) return found ?? null;
  return found.with({ label: toText(label, spelling) });
}

function externalLink(url: Value = null, label: Value = null): Value {
  if (typeof url !== 'string') return null;
  const address = /^[a-z][a-z\d+.-]*:/i.test(url) ? url : `https://${url}`;
  return new LinkValue(undefined, address, { label: typeof label === 'string' ? label : url });
}

function describeLink(value: Value = null): Value {
  if (!(value instanceof LinkValue)) return null;
  const { label = null, subpath, isEmbed = false } = value.look;
  const type = subpath === undefined ? 'file' : subpath.startsWith('^') ? 'block' : 'header';
  return fieldsOf({
    path: value.path,
    display: label,
    subpath: subpath?.replace(/^\^/, '') ?? null,
    embed: isEmbed,
    type,
  });
}

function withoutMarkup(value: Value, spelling: Spelling): string {
  const text = value === null ? '' : toText(value, spelling);
  const withoutWikilinks = text.replace(/!?\[\[(?:[^[\]|]*\|)?([^[\]]*)\]\]/g, '$1');
  return withoutWikilinks.replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1').replace(/\*+|==|~~|`/g, '');
}

function currencyText(amount: Value, currency: Value, locale: string): Value {
  if (typeof amount !== 'number' || typeof currency !== 'string' || !/^[a-z]{3}$/i.test(currency))
    return null;
  return amount.toLocaleString(locale, { style: 'currency', currency });
}

export function valueFunctions(context: Context): Record<string, Builtin> {
  const { spelling } = context;
  return {
    date: (value = null, format = null) => dateOf(value, format, context),
    dur: asDuration,
    striptime: (value) => (value instanceof Moment ? startOfDay(value) : null),
    localtime: (value) => (value instanceof Moment ? value : null),
    dateformat: (value, format) => {
      if (!(value instanceof Moment) || typeof format !== 'string') return null;
      return inCalendar(value, spelling.locale).toFormat(format);
    },
    durationformat: (value, format) => {
      if (!(value instanceof Duration) || typeof format !== 'string') return null;
      return luxon().Duration.fromObject(value.parts, { locale: spelling.locale }).toFormat(format);
    },
    currencyformat: (amount = null, currency = 'USD') => currencyText(amount, currency, spelling.locale),
    link: (target = null, label = null) => linkOf(target, label, context),
    embed: (value = null, isEmbed) =>
      value instanceof LinkValue ? value.with({ isEmbed: isEmbed !== false }) : value,
    elink: externalLink,
    meta: describeLink,
    default: (value = null, fallback = null) => value ?? fallback,
  };
}

/** Those that take a list as one value. */
export function wholeValueFunctions(spelling: Spelling): Record<string, Builtin> {
  return {
    string: (value = null) => toText(value, spelling),
    display: (value = null) => withoutMarkup(value, spelling),
    typeof: (value = null) => typeName(value),
    hash: (...values) => new Fingerprint().text(toText(values, spelling)).value,
  };
}
