// Pages are judged by what they show, but their authors also keep notes where no reader sees them.
import type { SourceDocument } from '../engine/documents.js';

/** Of Obsidian, HTML, Markdown's link definitions, Liquid and Logseq. */
const COMMENT = /%%|<!--|^\[(?:\/\/|comment)\]:|\{%-? *comment|^\W*#\+BEGIN_COMMENT/im;
const YAML_COMMENT = /(?:^|\s)#.*[\p{L}\p{N}]/mu;
const TITLE = /^(?:# .*|=.*=|.+\r?\n=+)/;

/** It may say yes wrongly, which only leaves a page for review. */
export function holdsUnseenText({ text, bodyStart }: SourceDocument, showsNothing: boolean): boolean {
  const [header, body] = [text.slice(0, bodyStart), text.slice(bodyStart)];
  if (COMMENT.test(body) || YAML_COMMENT.test(header.replace(/"[^"\n]*"|'[^'\n]*'/g, ''))) return true;
  const words = body
    .trim()
    .replace(TITLE, '')
    .replace(/<\/?\w+ ?\/?>|&nbsp;/g, '');
  return showsNothing && /[\p{L}\p{N}]/u.test(words);
}
