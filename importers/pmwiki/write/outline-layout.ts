// What Outline's Markdown import takes: a folder for each collection, and one named `attachments`.
import { text, textOf } from '../../../src/document/nodes.js';
import type { Block } from '../../../src/document/tree.js';
import { writeMarkdown } from '../../../src/document/write-markdown.js';
import { extensionOf, relativePath, withoutExtension } from '../../../src/names/paths.js';
import type { Layout } from '../layout.js';
import { groupOf, shortNameOf } from '../page-names.js';
import type { Uploads } from '../uploads.js';

const LONGEST_NAME = 100;
const UNSAFE_NAME = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
/** Outline takes a folder of this name for files, whatever it holds. */
const ATTACHMENTS = 'attachments';

/** Without the signs that a disk refuses, or that Outline and Markdown would encode differently. */
function safeName(name: string): string {
  const kept = Array.from(name.replace(/[^\p{L}\p{M}\p{N} ._-]|^\./gu, '_')).slice(0, LONGEST_NAME);
  while (Buffer.byteLength(kept.join('')) > 2 * LONGEST_NAME) kept.pop();
  return UNSAFE_NAME.test(kept.join('')) ? `${name}_` : kept.join('');
}

function pagePath(name: string): string {
  const folder = safeName(groupOf(name));
  return `${folder.toLowerCase() === ATTACHMENTS ? `${folder} pages` : folder}/${safeName(shortNameOf(name))}.md`;
}

function uploadPath(key: string): string {
  const folders = withoutExtension(key).split('/').map(safeName);
  return `${ATTACHMENTS}/${folders.join('/')}${extensionOf(key)
    .replace(/[^\w.]/g, '_')
    .slice(0, 12)}`;
}

/** Paths by key, distinct also on a disk that ignores case. */
function distinctPaths(keys: Iterable<string>, pathOf: (key: string) => string): Map<string, string> {
  const paths = new Map<string, string>();
  const taken = new Set<string>();
  for (const key of keys) {
    const wish = pathOf(key);
    let path = wish;
    for (let number = 2; taken.has(path.toUpperCase()); number++) {
      path = `${withoutExtension(wish)}-${number}${extensionOf(wish)}`;
    }
    taken.add(path.toUpperCase());
    paths.set(key, path);
  }
  return paths;
}

/** Outline takes a leading h1 for the title. */
function withTitle(title: string, blocks: Block[]): Block[] {
  const [first] = blocks;
  if (first?.type === 'heading' && first.depth === 1 && textOf(first.children).trim() === title)
    return blocks;
  return [{ type: 'heading', depth: 1, children: [text(title)] }, ...blocks];
}

export function outlineLayout(names: string[], uploads: Uploads): Layout {
  const files = distinctPaths(names, pagePath);
  const uploadFiles = distinctPaths(uploads.files.keys(), uploadPath);
  const uploadFileOf = (key: string): string => uploadFiles.get(key) ?? uploadPath(key);
  // Outline looks for exactly this encoding of a path, and finds no page where a fragment follows.
  const linkTo = (from: string, file: string): string =>
    encodeURI(relativePath(from, file).replace(/^(?!\.)/, './'));
  return {
    hasFurniture: false,
    fileOf: (name) => files.get(name),
    uploadFileOf,
    linkToPage(from, name) {
      const file = files.get(name);
      return file && linkTo(from, file);
    },
    linkToMissingPage: () => undefined,
    linkToCategory: () => undefined,
    linkToUpload: (from, key) => linkTo(from, uploadFileOf(key)),
    linkToAnchor: () => undefined,
    fileText({ title = '' }, blocks, view) {
      view.leaveOutHead(title);
      return writeMarkdown({ type: 'root', children: withTitle(title, blocks) }, { flavour: 'plain', omissions: view.omissions });
    },
  };
}
