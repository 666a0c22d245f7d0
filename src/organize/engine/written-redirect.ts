// Other converters leave a wiki's redirect behind as a line of text. A build shows it as it is.
import type { SourceDocument } from './documents.js';

const TITLE = /^# .*\r?\n/;
const WORDING = /^(?:1\. +|\\?# ?)?redirect(?:s|ed)?(?: to)?:?\s*/i;
const ONE_LINK = /^(?:\[\[[^[\]\n]+\]\]|\[[^[\]\n]*\]\((?:[^()\n]|\([^()\n]*\))+\))\.?$/;

/** Whether all that a page says is `Redirect: [B](b.md)`, or the like. */
export function isWrittenRedirect({ format, text, bodyStart }: SourceDocument): boolean {
  if (format !== 'markdown') return false;
  const body = text.slice(bodyStart).trim().replace(TITLE, '').trim();
  return WORDING.test(body) && ONE_LINK.test(body.replace(WORDING, ''));
}
