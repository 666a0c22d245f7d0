// What Outline's Markdown import takes: a folder for each collection, with its files in `uploads/<id>/`.
// Checked against server/queues/tasks/MarkdownAPIImportTask.ts at d77dcdf.
import { text, textOf } from '../../../src/document/nodes.js';
import type { Block } from '../../../src/document/tree.js';
import { writeMarkdown } from '../../../src/document/write-markdown.js';
import { extensionOf, folderOf, nameOf, relativePath, withoutExtension } from '../../../src/names/paths.js';
import { digestOf } from '../../common/ledger.js';
import type { FileLayout } from '../layout.js';
import { groupOf, shortNameOf } from '../page-names.js';
import type { Uploads } from '../uploads.js';
import type { View } from '../view.js';
import { reshapePageLinks } from './outline-links.js';

const LONGEST_NAME = 100;
const UNSAFE_NAME = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
/** Outline takes a folder of this name for files, whatever it holds. */
const ATTACHMENTS = 'attachments';
/** Outline replaces any text that ends like a file's folder and name, so no id may be the end of another. */
const ID_LENGTH = 12;
/** Outline takes this for a placeholder of its own, in code too. */
const PLACEHOLDER = /<<[^<>][^>]{0,2000}>>/;

/** Without the signs that a disk refuses, or that Outline and Markdown would encode differently. */
function safeName(name: string): string {
  const kept = Array.from(name.replace(/[^\p{L}\p{M}\p{N} ._-]|^\./gu, '_')).slice(0, LONGEST_NAME);
  while (Buffer.byteLength(kept.join('')) > 2 * LONGEST_NAME) kept.pop();
  return UNSAFE_NAME.test(kept.join('')) ? `${name}_` : kept.join('');
}

function collectionOf(group: string): string {
  const folder = safeName(group);
  return folder.toLowerCase() === ATTACHMENTS ? `${folder} pages` : folder;
}

function pagePath(name: string): string {
  return `${collectionOf(groupOf(name))}/${safeName(shortNameOf(name))}.md`;
}

function sharedUploadPath(key: string): string {
  const folders = withoutExtension(key).split('/').map(safeName);
  return `${ATTACHMENTS}/${folders.join('/')}${extensionOf(key)
    .replace(/[^\w.]/g, '_')
    .slice(0, 12)}`;
}

/** A link to it needs no `../`, which Outline would leave in front of the file's new address. */
function uploadPathIn(collection: string, key: string): string {
  const name = nameOf(sharedUploadPath(key));
  // With any other file in it, Outline takes `uploads` for a page.
  const ending = /^(?:\.md|\.markdown)$/.test(extensionOf(name)) ? '.txt' : extensionOf(name) ? '' : '.bin';
  return `${collection}/uploads/${digestOf(`${collection}/${key}`).slice(0, ID_LENGTH)}/${name}${ending}`;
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

export function outlineLayout(names: string[], uploads: Uploads, sharesAttachments = false): FileLayout {
  const files = distinctPaths(names, pagePath);
  const sharedFiles = distinctPaths(uploads.files.keys(), sharedUploadPath);
  const uploadFileOf = (key: string, view?: View): string => {
    if (sharesAttachments) return sharedFiles.get(key) ?? sharedUploadPath(key);
    const [owner = ''] = folderOf(key).split('/');
    return uploadPathIn(view ? folderOf(view.options.file) : collectionOf(owner || ATTACHMENTS), key);
  };
  // Outline looks for exactly this encoding of a path, and finds no page where a fragment follows.
  const linkTo = (from: string, file: string): string =>
    encodeURI(relativePath(from, file).replace(/^(?!\.)/, './'));
  return {
    hasFurniture: false,
    fileOf: (name) => files.get(name),
    tagPageOf: () => undefined,
    uploadFileOf,
    linkToPage(from, name) {
      const file = files.get(name);
      return file && linkTo(from, file);
    },
    linkToMissingPage: () => undefined,
    linkToCategory: () => undefined,
    linkToUpload: (view, key) => encodeURI(relativePath(view.options.file, uploadFileOf(key, view))),
    linkToAnchor: () => undefined,
    fileText({ title = '' }, blocks, view) {
      view.leaveOutMetadata(title);
      reshapePageLinks(blocks, view);
      const markdown = writeMarkdown(
        { type: 'root', children: withTitle(title, blocks) },
        { flavour: 'plain', omissions: view.omissions },
      );
      if (PLACEHOLDER.test(markdown))
        view.note(
          'outline-placeholder',
          'Outline will replace text between << and >> by an address; put it back after the import',
        );
      return markdown;
    },
  };
}
