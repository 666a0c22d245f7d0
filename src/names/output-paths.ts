import { Fingerprint } from '../algorithms/fingerprint.js';
import { FOLDER_PAGE_NAMES, isCanvasOrBase, PAGE_FORMATS, pageStem } from './file-kinds.js';
import { extensionOf, folderOf, joinPath, nameOf, type OutputPath, type SourcePath } from './paths.js';

export const NOT_FOUND_PATH: OutputPath = '404.html';

const LONGEST_NAME_BYTES = 255;
const FORMAT_ORDER = [...PAGE_FORMATS.keys()];

/** `a/B c.md` gives `a/B c.html`. A name with no room for the longer ending is cut, and kept unique. */
export function pageOutput(source: SourcePath): OutputPath {
  const output = `${pageStem(source)}.html`;
  const name = nameOf(output);
  if (name.length * 3 <= LONGEST_NAME_BYTES || Buffer.byteLength(name) <= LONGEST_NAME_BYTES) return output;
  const start = Array.from(name).slice(0, 55).join('');
  return joinPath(folderOf(source), `${start}-${new Fingerprint().text(name).value.toString(36)}.html`);
}

export function folderOutput(folder: SourcePath): OutputPath {
  return joinPath(folder, 'index.html');
}

/** Of two sources with one output, the lower rank wins. */
export function formatRank(source: SourcePath): number {
  return isCanvasOrBase(source) ? FORMAT_ORDER.length : FORMAT_ORDER.indexOf(extensionOf(source));
}

/** The page with the lowest rank is its folder's own. Infinity for a name that cannot be. */
export function folderPageRank(source: SourcePath): number {
  const name = pageStem(nameOf(source));
  const lower = name.toLowerCase();
  const place = [...FOLDER_PAGE_NAMES, nameOf(folderOf(source)).toLowerCase(), 'readme'].indexOf(lower);
  if (place < 0) return Infinity;
  // A data file called home.yml is not a front page, but index.yml becomes index.html in any case.
  if (place > 0 && extensionOf(source).startsWith('.y')) return Infinity;
  return place * 2 + Number(name !== lower);
}
