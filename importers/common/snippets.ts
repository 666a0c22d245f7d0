// A block that templates put on many pages is written once, as a snippet, and embedded in one line.
import { createHash } from 'node:crypto';
import { contains, visit } from '../../src/document/nodes.js';
import type { Block } from '../../src/document/tree.js';
import { writeMarkdown } from '../../src/document/write-markdown.js';
import { folderOf, followPath, relativePath, withoutExtension } from '../../src/names/paths.js';
import { preferredPath } from '../../src/names/unique-paths.js';
import { ownCopy } from './report.js';

const FEWEST_PAGES = 3;
const FEWEST_CHARACTERS = 80;
const FRONT_MATTER = '---\nsnippet: true\n---\n\n';
/** What links lead to, and what editors wrote, must stay on its page. */
const STAYS_ON_PAGE = new Set(['heading', 'anchor', 'footnoteReference', 'footnoteDefinition', 'comment']);
const RUNNING_TEXT = new Set(['paragraph', 'list', 'definitionList', 'blockquote', 'thematicBreak']);

interface Page {
  blocks: Block[];
  /** For the blocks that a template or an include gave. Those of one call have the very same origin. */
  origins: ReadonlyMap<Block, { template: string } | undefined>;
}

/** Blocks that are shared together or not at all. */
interface Part {
  blocks: Block[];
  /** Undefined for what the page cannot share. */
  template?: string;
}

/** A box is a part by itself, since a template may give one that varies and one that does not. */
function partsOf({ blocks, origins }: Page): Part[] {
  const parts: Part[] = [];
  for (const block of blocks) {
    const origin = origins.get(block);
    const template =
      origin && !contains([block], ({ type }) => STAYS_ON_PAGE.has(type)) ? origin.template : undefined;
    const last = parts.at(-1);
    const previous = last?.template === undefined ? undefined : last.blocks.at(-1);
    const goesOn =
      previous &&
      origins.get(previous) === origin &&
      [previous, block].every(({ type }) => RUNNING_TEXT.has(type));
    if (goesOn && template !== undefined) last?.blocks.push(block);
    else parts.push({ blocks: [block], template });
  }
  return parts;
}

/** A number takes less memory than the text, and a clash costs no more than a needless snippet. */
function fingerprint(markdown: string): number {
  return createHash('sha1').update(markdown).digest().readUIntBE(0, 6);
}

/** One that no page or file of the wiki has, since its settings or its name may mean something. */
function freeFolder(takenFiles: Iterable<string>): string {
  const taken = new Set(Array.from(takenFiles, (file) => /^[^/.]*/.exec(file)?.[0].toLowerCase()));
  let folder = 'snippets';
  for (let number = 2; taken.has(folder); number++) folder = `snippets-${number}`;
  return folder;
}

/** Show it every page with `count`, and then each again with `embedIn`. */
export class Snippets {
  private readonly folder: string;
  private readonly pageCounts = new Map<number, number>();
  private readonly fileByMarkdown = new Map<string, string>();
  private readonly usedFiles = new Set<string>();

  constructor(takenFiles: Iterable<string>) {
    this.folder = freeFolder(takenFiles);
  }

  count(page: Page, file: string): void {
    const texts = partsOf(page).flatMap((part) => this.markdownOf(part, file) ?? []);
    for (const key of new Set(texts.map(fingerprint)))
      this.pageCounts.set(key, (this.pageCounts.get(key) ?? 0) + 1);
  }

  embedIn(page: Page, file: string): Block[] {
    return partsOf(page).flatMap((part): Block[] => {
      const markdown = this.markdownOf(part, file);
      if (markdown === undefined || (this.pageCounts.get(fingerprint(markdown)) ?? 0) < FEWEST_PAGES)
        return part.blocks;
      return [{ type: 'embed', name: withoutExtension(this.fileFor(markdown, part.template ?? '')) }];
    });
  }

  /** Those that some page embeds: from each one's path to its text. */
  files(): Map<string, string> {
    return new Map(Array.from(this.fileByMarkdown, ([markdown, file]) => [file, FRONT_MATTER + markdown]));
  }

  private fileFor(markdown: string, template: string): string {
    const known = this.fileByMarkdown.get(markdown);
    if (known) return known;
    const stem = withoutExtension(preferredPath({ source: '', base: this.folder, segments: [template] }));
    let file = `${stem}.md`;
    for (let number = 2; this.usedFiles.has(file); number++) file = `${stem}-${number}.md`;
    this.usedFiles.add(file);
    this.fileByMarkdown.set(ownCopy(markdown), file);
    return file;
  }

  /** With its links as the snippet would have them, and so the same from every folder. */
  private markdownOf({ blocks, template }: Part, file: string): string | undefined {
    if (template === undefined) return undefined;
    const children = structuredClone(blocks);
    visit(children, (node) => {
      if (node.type === 'link' || node.type === 'image') node.url = this.fromSnippet(node.url, file);
    });
    const markdown = writeMarkdown({ type: 'root', children });
    return markdown.length < FEWEST_CHARACTERS ? undefined : markdown;
  }

  private fromSnippet(url: string, file: string): string {
    // A link within the page means another place on each, which keeps the block from being shared.
    if (url.startsWith('#')) return `${file}${url}`;
    const [, path, fragment = ''] = /^(\.\.?\/[^#]*)(.*)$/s.exec(url) ?? [];
    const target = path && followPath(folderOf(file), path);
    return target ? relativePath(`${this.folder}/`, target) + fragment : url;
  }
}
