// The rules that work on a page's whole text, in PmWiki's order. What is left is parsed line by line.
import { withoutTokenSigns } from '../kept.js';
import { DEEPEST_INSERTION } from '../limits.js';
import { LOSSES } from '../losses.js';
import { directive, HIDDEN_VARIABLE, replaceEnclosed, type Enclosed, type Enclosure } from '../scan.js';
import type { View } from '../view.js';
import { pageNameTest } from '../wildcards.js';
import { parseArguments } from './arguments.js';
import { splitAtConditions } from './conditionals.js';
import { holds } from './conditions.js';
import { setAsideEscapes } from './escapes.js';
import { evaluateExpressions } from './expressions.js';
import { includedText } from './include.js';
import { fillVariables } from './variables.js';

const INCLUDE = directive('include');
const REDIRECT = directive('redirect');
const COMMENT: Enclosure = { opener: /\(:comment(?=\s)/gi, closer: ':)', spansLines: true };

/** A redirect to a missing page does nothing, and stays as text. */
function takeRedirect({ body }: Enclosed, view: View): string | undefined {
  const { named, plain } = parseArguments(view.kept.restore(body));
  const target = named.get('to') ?? plain[0] ?? '';
  const name = view.resolve(target) ?? '';
  if (!view.site.wiki.pages.has(name)) return undefined;
  const applies = name !== view.page.name && pageNameTest(named.get('from') ?? '', 'name')(view.page.name);
  if (applies && view.depth === 0) view.redirect ??= target;
  return '';
}

function decideConditionals(text: string, view: View): string {
  let shown = '';
  for (const { start, end, isShown } of splitAtConditions(text, (condition) => holds(condition, view))) {
    if (isShown) shown += text.slice(start, end);
    else view.hide(LOSSES.condition, text.slice(start, end));
  }
  return shown;
}

/** Variables, expressions and conditionals, for text whose escapes are set aside. */
export function evaluateText(text: string, view: View): string {
  return decideConditionals(evaluateExpressions(fillVariables(text, view), view), view);
}

/** Included text goes round again with the whole, since a conditional that it opens runs on. */
function withIncludes(start: string, view: View): string {
  let text = start;
  for (let depth = 0, hasGrown = true; hasGrown; depth++) {
    hasGrown = false;
    text = replaceEnclosed(evaluateText(text, view), REDIRECT, (found) => takeRedirect(found, view));
    text = replaceEnclosed(text, INCLUDE, ({ body }) => {
      hasGrown = depth < DEEPEST_INSERTION;
      if (!hasGrown) view.note('limit', `includes more than ${DEEPEST_INSERTION} deep were left out`);
      return hasGrown ? includedText(body, view) : '';
    });
  }
  return text;
}

/** The page's own summary becomes a directive, so that an included page's is not taken for it. */
function markOwnSummary(text: string): string {
  return replaceEnclosed(text, HIDDEN_VARIABLE, ({ opening, body }) =>
    /^summary$/i.test(opening[1] ?? '') ? `(:own-summary ${body.replaceAll('\n', ' ')}:)` : undefined,
  );
}

function withoutHiddenDirectives(text: string, view: View): string {
  const takeVariable = ({ opening: [, name = ''], body }: Enclosed): string => {
    if (view.depth === 0) view.textVariables.push({ name, value: view.kept.restore(body) });
    return '';
  };
  const keepComment = ({ body }: Enclosed): string => {
    const source = view.kept.restore(body).trim();
    return view.depth === 0 ? view.kept.keep({ source, isComment: true }) : '';
  };
  return replaceEnclosed(replaceEnclosed(text, HIDDEN_VARIABLE, takeVariable), COMMENT, keepComment);
}

/** A backslash at the end joins two lines, and each further one is a line break. */
function joinLines(text: string, view: View): string {
  const lineBreak = view.kept.keep({ source: ' ', build: () => [{ type: 'break' }] });
  const parted = text.replace(/(?:\(:nl:\))+/gi, (run, at: number) => {
    const neighbours = [text[at - 1], text[at + run.length]];
    return neighbours.every((character) => character && character !== '\n') ? '\n' : '';
  });
  return parted.replace(/(?<!\\)\\(\\*)\n/g, (_, more: string) => lineBreak.repeat(more.length));
}

/** Borrowed text is that of a header or footer. */
export function expand(written: string, view: View, whose: 'own' | 'borrowed' = 'own'): string {
  const text = setAsideEscapes(withoutTokenSigns(written), view);
  const whole = withIncludes(view.depth === 0 && whose === 'own' ? markOwnSummary(text) : text, view);
  return joinLines(withoutHiddenDirectives(whole, view), view);
}
