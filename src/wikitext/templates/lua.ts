// What can be shown of calls that need Lua.
import type { PageContext } from '../context.js';
import type { Markers } from '../markers.js';
import { sourceOf } from '../preprocess.js';
import { CannotExpand, type Frame } from './frame.js';
import type { Argument } from './function-call.js';
import { standardModule } from './standard-modules.js';

/** A table of its own, or the rows for the standard module. */
const INFOBOX_TABLE = /(?:\{\||<table)[^\n>]{0,200}\bclass\s*=[^\n=]{0,100}\binfobox\b|\|\s*data\d+\s*=/;
/** As in `type:city`. */
const OPTION = /^[a-z]+:[^\s/]+$/;

/** The end of a note. */
export function luaRemedy({ templates }: PageContext): string {
  return templates?.runningWiki ? '' : '; importing the wiki by its address would show it';
}

/** A module sees its own named arguments, and those of the template that invokes it. */
export function invoke(module: string, [name, ...own]: Argument[], frame: Frame, page: PageContext): string {
  const parameters = new Map(frame.args);
  for (const arg of own) parameters.set(arg.name() ?? '', arg.value);
  const text = standardModule(module, name?.whole() ?? '', parameters);
  if (text === undefined) throw new CannotExpand('lua', 'needs Lua');
  page.note('lua', `Module:${module} was not run, but is drawn as Wikipedia's module of that name would be`);
  return text;
}

/**
 * An infobox often needs Lua for one row only, such as its coordinates. That row's values are then shown as they
 * are, which keeps the labels and units of all the others. Undefined where the frame is no infobox.
 */
export function standIn(
  name: string,
  args: Argument[],
  frame: Frame,
  page: PageContext,
  markers: Markers,
): string | undefined {
  if (name.includes(':') || !INFOBOX_TABLE.test(sourceOf(frame.nodes ?? []))) return undefined;
  const isValue = (arg: Argument): boolean => arg.name() === undefined && !OPTION.test(arg.value());
  const values = args.filter(isValue).map((arg) => arg.value());
  if (values.length === 0) return undefined;
  const options = args.filter((arg) => !isValue(arg)).map((arg) => arg.value());
  page.note(
    'lua',
    `{{${name.slice(0, 80)}}} needs Lua, so the infobox shows its bare values${luaRemedy(page)}`,
  );
  page.omissions.leaveOut('lua', 'the options of calls that need Lua', markers.wordsOf(options.join(' ')));
  return values.filter(Boolean).join(' ');
}
