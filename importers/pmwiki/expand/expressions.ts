// Markup expressions: `{(substr "{$Name}" 0 4)}`.
import { VARIES } from '../kept.js';
import { DEEPEST_NESTING } from '../limits.js';
import { spaced } from '../page-names.js';
import { replaceEnclosed, type Enclosure } from '../scan.js';
import type { View } from '../view.js';
import { DEFAULT_TIME_FORMAT, formatTime, periodOf } from './dates.js';

const EXPRESSION: Enclosure = { opener: /\{\((?=\w)/g, closer: ')}' };
const PART = /[()]|(\w+=)?(?:"([^"]*)"|'([^']*)')|[^\s()]+/g;

type Operation = (values: string[], view: View) => string;

function substring([text = '', from = '0', length]: string[]): string {
  const rest = Array.from(text).slice(parseInt(from) || 0);
  return rest.slice(0, length === undefined ? undefined : parseInt(length) || 0).join('');
}

function formattedTime(values: string[], view: View): string {
  const named = (key: string): string | undefined =>
    values.find((value) => value.startsWith(`${key}=`))?.slice(key.length + 1);
  const plain = values.filter((value) => !/^\w+=/.test(value));
  const format = named('fmt') ?? plain.find((value) => value.includes('%')) ?? DEFAULT_TIME_FORMAT;
  const when = named('when') ?? plain.find((value) => !value.includes('%')) ?? '';
  const [time] = periodOf(when, view.site.today) ?? [];
  return time === undefined ? '' : formatTime(time, format);
}

const OPERATIONS = new Map<string, Operation>(
  Object.entries<Operation>({
    substr: substring,
    ftime: formattedTime,
    strlen: ([text = '']) => String(Array.from(text).length),
    // The same wiki must give the same files.
    rand: ([lowest = '0']) => lowest,
    mod: ([number, divisor]) => String(Number(number) % Number(divisor) || 0),
    toupper: ([text = '']) => text.toUpperCase(),
    tolower: ([text = '']) => text.toLowerCase(),
    ucfirst: ([text = '']) => text.replace(/^./u, (letter) => letter.toUpperCase()),
    ucwords: ([text = '']) => text.replace(/(?<!\S)./gu, (letter) => letter.toUpperCase()),
    asspaced: ([text = '']) => spaced(text),
    pagename: (values, view) => {
      const from = (values.length > 1 && view.resolve(values[0] ?? '')) || view.page.name;
      return view.site.wiki.resolve(from, values.at(-1) ?? '') ?? '';
    },
  }),
);

/** Undefined where an operation is unknown or the brackets do not pair. */
function evaluate(expression: string, view: View): string | undefined {
  const calls: string[][] = [[]];
  for (const [part, key = '', doubleQuoted, singleQuoted] of `(${expression})`.matchAll(PART)) {
    const quoted = doubleQuoted ?? singleQuoted;
    if (part === '(') {
      if (calls.push([]) > DEEPEST_NESTING) return undefined;
    } else if (part === ')') {
      const [name = '', ...values] = calls.pop() ?? [];
      const operation = OPERATIONS.get(name);
      if (!operation) {
        if (/^\w+$/.test(name)) view.note('unknown-directive', `the expression {(${name})} stays as text`);
        return undefined;
      }
      calls.at(-1)?.push(view.admit(operation(values, view)));
    } else {
      calls.at(-1)?.push(view.kept.restore(quoted === undefined ? part : key + quoted));
    }
  }
  return calls.length === 1 ? calls[0]?.join('') : undefined;
}

export function evaluateExpressions(text: string, view: View): string {
  return replaceEnclosed(text, EXPRESSION, ({ body }) =>
    body.includes(VARIES) ? VARIES : evaluate(body, view),
  );
}
