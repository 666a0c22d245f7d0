import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Refusal } from '../../../src/problems/problems.js';

export interface WikiFolders {
  pages: string;
  /** PmWiki's own folder, which holds local/ and the others. */
  root?: string;
  /** wikilib.d: the pages that came with PmWiki. */
  library?: string;
  uploads?: string;
}

export const WHAT_A_WIKI_LOOKS_LIKE =
  'A wiki.d folder holds one file a page, named like Main.HomePage, with lines that start ' +
  '"version=pmwiki-" and "text=". Name that folder, or the PmWiki folder that holds it.';

function ifFolder(path: string): string | undefined {
  try {
    return statSync(path).isDirectory() ? path : undefined;
  } catch {
    return undefined;
  }
}

/** `input` is a wiki.d under any name, or the folder above one. */
export function findFolders(input: string, uploadsDir?: string): WikiFolders {
  if (!input) throw new Refusal(`Name the wiki to import. ${WHAT_A_WIKI_LOOKS_LIKE}`);
  if (!ifFolder(input)) throw new Refusal(`${input} is not a folder. ${WHAT_A_WIKI_LOOKS_LIKE}`);
  if (uploadsDir !== undefined && !ifFolder(uploadsDir)) {
    throw new Refusal(`The uploads folder ${uploadsDir} does not exist.`);
  }
  const pages = resolve(ifFolder(join(input, 'wiki.d')) ?? input);
  if (basename(pages) !== 'wiki.d') return { pages, uploads: uploadsDir };
  const root = dirname(pages);
  const uploads = uploadsDir ?? ifFolder(join(root, 'uploads'));
  return { pages, root, library: ifFolder(join(root, 'wikilib.d')), uploads };
}
