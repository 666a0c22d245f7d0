// Functions on text and numbers: those of MediaWiki's core, and the string functions of ParserFunctions.
import { decodeUrlPart } from '../../names/paths.js';
import { aroundMarkers, withoutMarkers, withoutMarkerSigns } from '../markers.js';
import { encodeTitle, upperFirst } from '../wiki/wiki.js';
import { errorText, integer, type FunctionCall, type WikiFunction } from './function-call.js';
import { formatNumbers, knownLocale, numberSignsOf } from './locale.js';

/** The wiki's own limits. */
const LONGEST_PADDING = 500;
const LONGEST_STRING = 1000;

function padding({ first, arg, rest }: FunctionCall): string {
  const filler = Array.from(rest.length > 1 ? withoutMarkers(arg(2)) : '0');
  const length = Math.min(integer(arg(1)), LONGEST_PADDING) - Array.from(first).length;
  return Array.from({ length: filler.length > 0 ? length : 0 }, (_, at) => filler[at % filler.length]).join(
    '',
  );
}

function bareNumber(text: string, language?: string): string {
  const { group, decimal } = numberSignsOf(language);
  return text.replaceAll(group, '').replaceAll(decimal, '.');
}

function plural({ first, rest, page }: FunctionCall): string {
  const { language } = page.wiki.site;
  const count = Number(bareNumber(first, language));
  const exact = rest.find((form) => form.name() === String(count));
  if (exact) return exact.value();
  const forms = rest.filter((form) => !/^\d+$/.test(form.name() ?? ''));
  const rules = new Intl.PluralRules(knownLocale(language));
  const used = rules.resolvedOptions().pluralCategories;
  const order = (['zero', 'one', 'two', 'few', 'many', 'other'] as const).filter((name) =>
    used.includes(name),
  );
  return (forms[order.indexOf(rules.select(count))] ?? forms.at(-1))?.whole() ?? '';
}

function urlEncode({ first, arg }: FunctionCall): string {
  const text = withoutMarkers(first).toWellFormed();
  const style = arg(1).toUpperCase();
  if (style === 'WIKI') return encodeTitle(text);
  const encoded = encodeURIComponent(text).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return style === 'PATH' ? encoded : encoded.replaceAll('%20', '+');
}

function languageName({ first, arg }: FunctionCall): string {
  try {
    return new Intl.DisplayNames(knownLocale(arg(1) || first), { type: 'language' }).of(first) ?? first;
  } catch {
    return first;
  }
}

/** The string functions see no tags, take a space for a missing needle, and refuse long text. */
function onString(
  apply: (text: string, needle: string, call: FunctionCall) => string | number,
): WikiFunction {
  return (call) => {
    const text = withoutMarkers(call.first);
    if (text.length > LONGEST_STRING) return errorText('Error: String exceeds the limit.');
    return String(apply(text, withoutMarkers(call.arg(1)) || ' ', call));
  };
}

function position(text: string, index: number, absent: string): string | number {
  return index < 0 ? absent : Array.from(text.slice(0, index)).length;
}

export const TEXT_FUNCTIONS: Record<string, WikiFunction> = {
  lc: ({ first }) => first.toLowerCase(),
  uc: ({ first }) => first.toUpperCase(),
  lcfirst: ({ first }) => first.charAt(0).toLowerCase() + first.slice(1),
  ucfirst: ({ first }) => upperFirst(first),
  padleft: (call) => padding(call) + call.first,
  padright: (call) => call.first + padding(call),
  formatnum: ({ first, arg, page }) => {
    if (arg(1) === 'NOSEP') return first;
    return aroundMarkers(first, (text) =>
      (arg(1) === 'R' ? bareNumber : formatNumbers)(text, page.wiki.site.language),
    );
  },
  plural,
  grammar: ({ arg }) => arg(1),
  gender: ({ arg, rest }) => arg(rest.length > 2 ? 3 : 1),
  bidi: ({ first }) => first,
  urlencode: urlEncode,
  anchorencode: ({ first }) =>
    withoutMarkers(first)
      .replace(/[[\]{}|<>]|''+/g, '')
      .replaceAll(' ', '_'),
  '#language': languageName,
  '#urldecode': ({ first }) => withoutMarkerSigns(decodeUrlPart(withoutMarkers(first).replaceAll('+', ' '))),
  '#len': onString((text) => Array.from(text).length),
  '#pos': onString((text, needle, { arg }) => position(text, text.indexOf(needle, integer(arg(2))), '')),
  '#rpos': onString((text, needle) => position(text, text.lastIndexOf(needle), '-1')),
  '#count': onString((text, needle) => text.split(needle).length - 1),
  '#sub': onString((text, _, { arg }) =>
    Array.from(text)
      .slice(integer(arg(1)))
      .slice(0, integer(arg(2)) || undefined)
      .join(''),
  ),
  '#replace': onString((text, needle, { arg }) =>
    text.split(needle).join(withoutMarkers(arg(2)).slice(0, LONGEST_STRING)),
  ),
  '#explode': onString((text, needle, { arg }) => text.split(needle).at(integer(arg(2))) ?? ''),
};
