// Queries that go by the names of files. What they compare is plain text, so a move cannot rewrite it.
import { nameOf, withoutExtension, type SourcePath } from '../../names/paths.js';
import { warning, type Problem } from '../../problems/problems.js';
import type { SourceDocument } from '../engine/documents.js';
import { lineCounter } from '../engine/exact-text.js';
import type { Layout } from '../engine/layout.js';
import type { Relocation } from '../engine/relocation.js';
import { linksInQuery, markdownQueries, type PlacedQuery } from './query-links.js';

type Move = [from: SourcePath, to: SourcePath];

const NAME_FIELD = String.raw`\bfile\.(?:name|basename|path|folder)\b`;
const USES_NAMES = new RegExp(NAME_FIELD);
/** As in `file.folder = "a"`, `contains(file.path, "a")` and `file.name.startsWith("a")`. */
const COMPARED_TEXT = new RegExp(String.raw`${NAME_FIELD}[^"\n]{0,20}"([^"\\\n]+)\\?"`, 'g');
/** Two names that are compared with each other change alike. */
const OWN_NAME = /(?<!file\.name *!?==? *)\bthis\.file\.(?:base)?name\b(?! *!?==? *file\.name)/;

function queriesIn(document: SourceDocument): PlacedQuery[] {
  if (document.format === 'base') return [{ text: document.text, start: 0 }];
  return document.format === 'markdown' ? markdownQueries(document) : [];
}

function changeOfName(query: string, [from, to]: Move): string | undefined {
  const [was, is] = [from, to].map((path) => withoutExtension(nameOf(path)));
  return was !== is && OWN_NAME.test(query) ? `uses this.file.name, which becomes "${is}"` : undefined;
}

function lostMatch(query: string, moves: Move[]): string | undefined {
  for (const [, text = ''] of query.matchAll(COMPARED_TEXT)) {
    const move = moves.find(([from, to]) => from.includes(text) && !to.includes(text));
    if (move && /\p{L}/u.test(text)) return `looks for "${text}" in names, and ${move[0]} becomes ${move[1]}`;
  }
  return undefined;
}

/** A folder that is moved whole is followed. One whose files go their own ways cannot be. */
function emptiedFolder(query: string, paths: Move[], relocation: Relocation): string | undefined {
  for (const { wholePath, reference } of linksInQuery(query, 0)) {
    const folder = reference.target.replace(/^\/|\/$/g, '');
    if (wholePath !== 'folder' || folder === '') continue;
    const newFolder = `${relocation.pathOf(folder)}/`;
    const hadFiles = paths.some(([from]) => from.startsWith(`${folder}/`));
    if (hadFiles && !paths.some(([, to]) => to.startsWith(newFolder)))
      return `reads the folder ${folder}, which all its files leave`;
  }
  return undefined;
}

export function notesAboutQueries({ files }: Layout, relocation: Relocation): Problem[] {
  const paths = Array.from(files.keys(), (path): Move => [path, relocation.pathOf(path)]);
  const moves = paths.filter(([from, to]) => from !== to);
  const notes: Problem[] = [];
  for (const [path, document] of files) {
    if (!document) continue;
    const lineAt = lineCounter(document.text);
    for (const { text, start } of queriesIn(document)) {
      const byName = USES_NAMES.test(text)
        ? (changeOfName(text, [path, relocation.pathOf(path)]) ?? lostMatch(text, moves))
        : undefined;
      const reason = byName ?? emptiedFolder(text, paths, relocation);
      if (reason) notes.push(warning(path, `this query ${reason}; check its answer`, lineAt(start)));
    }
  }
  return notes;
}
