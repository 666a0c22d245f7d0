// The ParserFunctions extension: conditions, arithmetic and dates, and the core's #tag.
import { decodeHTMLStrict } from 'entities/decode';
import type { Attributes } from '../../document/tree.js';
import { isExtensionTag } from '../tag-scanner.js';
import { followSubpage } from '../wiki/wiki.js';
import { evaluateExpression, ExpressionError } from './expression.js';
import { errorText, integer, type FunctionCall, type WikiFunction } from './function-call.js';
import { formatDate } from './locale.js';
import { readWikiDate } from './read-date.js';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ERROR = /<(?:strong|span|p|div)\s[^<>]{0,200}\bclass="[^"<>]{0,200}\berror\b/;

function areEqual(left: string, right: string): boolean {
  const [a, b] = [decodeHTMLStrict(left), decodeHTMLStrict(right)];
  return a === b || (NUMBER.test(a) && NUMBER.test(b) && Number(a) === Number(b));
}

function withExpression(expression: string, use: (result: string) => string): string {
  let result: string;
  try {
    result = evaluateExpression(expression);
  } catch (error) {
    if (error instanceof ExpressionError) return errorText(error.message);
    throw error;
  }
  return use(result);
}

/** A case without a value falls through to the next value, and a last bare argument is the default. */
function switchOn({ first, rest }: FunctionCall): string {
  let matched = false;
  let awaitsDefault = false;
  let fallback = (): string => '';
  for (const [index, argument] of rest.entries()) {
    const name = argument.name();
    if (name === undefined && index === rest.length - 1) return argument.value();
    const label = name ?? argument.value();
    matched ||= areEqual(label, first);
    awaitsDefault ||= label.toLowerCase() === '#default';
    if (name === undefined) continue;
    if (matched) return argument.value();
    if (awaitsDefault) fallback = argument.value;
    awaitsDefault = false;
  }
  return fallback();
}

function time({ first, arg, page }: FunctionCall): string | undefined {
  const date = readWikiDate(arg(1), page.templates?.now ?? new Date(NaN));
  if (!date) return errorText('Error: Invalid time.');
  return Number.isNaN(date.getTime())
    ? undefined
    : formatDate(first, date, arg(2) || page.wiki.site.language);
}

const DATE_STYLES: Record<string, string> = {
  mdy: 'F j, Y',
  dmy: 'j F Y',
  ymd: 'Y F j',
  'iso 8601': 'Y-m-d',
};
const WHOLE_DATE = /^(?:\d{4}-\d\d-\d\d|\d{1,2} \p{L}+,? \d{3,4}|\p{L}+ \d{1,2},? \d{3,4})$/u;

/** What is no whole date, or has no style asked for, stays as written. */
function dateInStyle({ first, arg, page }: FunctionCall): string {
  const format = DATE_STYLES[arg(1).toLowerCase()];
  const date = format && WHOLE_DATE.test(first) ? readWikiDate(first, new Date(0)) : undefined;
  return format && date ? formatDate(format, date, page.wiki.site.language) : first;
}

function titleParts({ first, arg, page: { wiki } }: FunctionCall): string {
  const title = wiki.parseTitle(first);
  if (!title) return first;
  const [count, from] = [integer(arg(1)), integer(arg(2))];
  const parts = wiki
    .fullName(title)
    .split('/')
    .slice(from > 0 ? from - 1 : from);
  return parts.slice(0, count || undefined).join('/');
}

function tag({ first, rest: [body, ...options], markers, page }: FunctionCall): string {
  const name = first.toLowerCase();
  const attributes: Attributes = {};
  for (const option of options) {
    const key = option.name();
    if (key) attributes[key.toLowerCase()] = option.value().replace(/^(["'])(.*)\1$/s, '$2');
  }
  const content = body?.whole();
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${value.replaceAll('"', '&quot;')}"`,
  );
  const html = `<${name}${written.join('')}>${content ?? ''}</${name}>`;
  if (!isExtensionTag(name, page.wiki.ownTags(page.codeTags))) return html;
  return markers.add({
    type: 'extension',
    name,
    attributes,
    content,
    isExpanded: true,
    source: markers.restore(html),
  });
}

function relativeToAbsolute({ first, arg, page }: FunctionCall): string {
  const from = arg(1) || page.wiki.fullName(page.title);
  if (first === '' || first === '.') return from;
  return followSubpage(first.replace(/^\.\//, '/').replace(/(^|\/)\.\.$/, '$1../'), from)?.target ?? first;
}

export const PARSER_FUNCTIONS: Record<string, WikiFunction> = {
  '#if': ({ first, arg }) => arg(first === '' ? 2 : 1),
  '#ifeq': ({ first, arg }) => arg(areEqual(first, arg(1)) ? 2 : 3),
  '#iferror': ({ first, arg, rest }) => (ERROR.test(first) ? arg(1) : rest.length > 1 ? arg(2) : first),
  '#ifexpr': ({ first, arg }) => withExpression(first, (result) => arg(Number(result) === 0 ? 2 : 1)),
  '#ifexist': ({ first, arg, page }) => {
    const title = page.wiki.parseTitle(first);
    return arg(title && page.links.exists(title) ? 1 : 2);
  },
  '#expr': ({ first }) => withExpression(first, (result) => result),
  '#switch': switchOn,
  '#time': time,
  '#timel': time,
  '#formatdate': dateInStyle,
  '#dateformat': dateInStyle,
  '#titleparts': titleParts,
  '#rel2abs': relativeToAbsolute,
  '#tag': tag,
};
