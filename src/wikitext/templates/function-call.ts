import type { PageContext } from '../context.js';
import type { Markers } from '../markers.js';

/** One argument, trimmed. It is expanded only when asked for, so a branch not taken costs nothing. */
export interface Argument {
  whole(): string;
  /** Undefined where the argument has no `=`. */
  name(): string | undefined;
  value(): string;
  /** A template gets the spaces around an argument that has no name. */
  untrimmed(): string;
}

export interface FunctionCall {
  /** What follows the colon. */
  first: string;
  rest: Argument[];
  /** The argument after that many pipes; '' where there is none. */
  arg(position: number): string;
  page: PageContext;
  markers: Markers;
}

/** Gives wikitext, or undefined where the input does not hold the answer. */
export type WikiFunction = (call: FunctionCall) => string | undefined;

/** In the form that `#iferror` looks for. */
export function errorText(message: string): string {
  return `<strong class="error">${message.replaceAll('<', '&lt;')}</strong>`;
}

export function integer(text: string, fallback = 0): number {
  const value = Number.parseInt(text, 10);
  return Number.isNaN(value) ? fallback : value;
}
