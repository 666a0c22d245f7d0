// What stands for a call that is not evaluated: a link, a table of its arguments, or its own text.
import type { PageContext } from '../context.js';
import type { Markers } from '../markers.js';
import type { Braces } from '../preprocess.js';
import { Namespace } from '../wiki/wiki.js';
import type { Frame } from './frame.js';
import type { Argument } from './function-call.js';

function embedsPage(name: string, { wiki }: PageContext): boolean {
  if (/^(?:\.\.)?\//.test(name)) return true;
  const title = name.startsWith('#') ? undefined : wiki.parseTitle(name, Namespace.template);
  return title !== undefined && title.namespace >= Namespace.main && title.namespace !== Namespace.template;
}

function wantsTable({ parts, opensLine }: Braces, name: string): boolean {
  if (name.startsWith('#') && !/^#invoke:/i.test(name)) return false;
  // A table would tear apart the sentence around `{{convert|5|km|abbr=on}}`.
  const isInSentence = !opensLine && !parts[0]?.name && !name.startsWith('#');
  return !isInSentence && parts.some((part) => part.name);
}

function fieldsOf(args: Argument[]): [string, string][] {
  let position = 0;
  const fields = args.map((arg): [string, string] => [arg.name() ?? String(++position), arg.value()]);
  return fields.filter(([, value]) => value !== '');
}

/** Undefined for a call of a template, and for one whose arguments make a table. */
export function linkForEmbeddedPage(
  node: Braces,
  name: string,
  args: Argument[],
  page: PageContext,
): string | undefined {
  if (!embedsPage(name, page) || (wantsTable(node, name) && fieldsOf(args).length > 0)) return undefined;
  return /^[:./]/.test(name) ? `[[${name}]]` : `[[:${name}]]`;
}

export function unevaluatedCall(
  node: Braces,
  name: string,
  args: Argument[],
  frame: Frame,
  markers: Markers,
): string {
  const fields = wantsTable(node, name) ? fieldsOf(args) : [];
  // Inside a template, the call's own text would show parameters in place of their values.
  const source = frame.caller
    ? markers.restore(`{{${[name, ...args.map((arg) => arg.whole())].join('|')}}}`)
    : node.source;
  return markers.add({ type: 'call', name, fields: fields.length > 0 ? fields : undefined, source });
}
