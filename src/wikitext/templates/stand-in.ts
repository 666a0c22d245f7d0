// An infobox that draws its own table often needs Lua for one row only, such as its coordinates.
// That row's values are then shown as they are, which keeps the labels and units of all the others.
import type { PageContext } from '../context.js';
import type { Markers } from '../markers.js';
import { sourceOf } from '../preprocess.js';
import type { Frame } from './frame.js';
import type { Argument } from './function-call.js';

const INFOBOX_TABLE = /(?:\{\||<table)[^\n>]{0,200}\bclass\s*=[^\n=]{0,100}\binfobox\b/;
/** As in `type:city`. */
const OPTION = /^[a-z]+:[^\s/]+$/;

/** Undefined where the call, made in this frame, cannot do without its result. */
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
  page.note('lua', `{{${name.slice(0, 80)}}} needs Lua, so the infobox shows its bare values`);
  page.omissions.leaveOut('lua', 'the options of calls that need Lua', markers.wordsOf(options.join(' ')));
  return values.filter(Boolean).join(' ');
}
