// The text of an imported page, and the links between imported files.
import { dump } from 'js-yaml';
import { text, textOf } from '../../src/document/nodes.js';
import type { Block } from '../../src/document/tree.js';
import { writeMarkdown } from '../../src/document/write-markdown.js';
import { relativePath } from '../../src/names/paths.js';

export interface ImportedFrontMatter {
  title?: string;
  /** See old-addresses.ts. */
  redirect_from?: string[];
  [key: string]: string | string[] | boolean | Date | undefined;
}

/** A link from one output file to another: `./foo.html`, `../img/a.png`. Letters stay readable. */
export function linkBetween(from: string, to: string, linkStyle: 'html' | 'md' = 'html'): string {
  const way = relativePath(from, linkStyle === 'html' ? to.replace(/\.md$/, '.html') : to);
  const encoded = way.replace(/[%#?\s]/g, encodeURIComponent);
  return encoded.startsWith('../') ? encoded : `./${encoded}`;
}

/** The generator shows the title only above a body that does not open with an h1 of its own. */
export function withVisibleTitle(blocks: Block[], title: string | undefined): Block[] {
  const [first] = blocks;
  if (title === undefined || first?.type !== 'heading' || first.depth !== 1) return blocks;
  if (textOf(first.children).trim() === title) return blocks;
  return [{ type: 'heading', depth: 1, children: [text(title)] }, ...blocks];
}

function frontMatterText(frontMatter: ImportedFrontMatter, ownYaml: string): string {
  const lines = Object.entries(frontMatter).map(([key, value]) => {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return '';
    if (!(value instanceof Date)) return dump({ [key]: value }, { lineWidth: -1 });
    return Number.isNaN(value.getTime()) ? '' : `${key}: ${value.toISOString().slice(0, 10)}\n`;
  });
  const yaml = lines.join('') + ownYaml;
  return yaml && `---\n${yaml}---\n`;
}

/**
 * Front matter and Markdown. Empty values are left out, and a Date is written as its day in UTC.
 * `ownYaml` is front matter that the page had already.
 */
export function pageFileText(frontMatter: ImportedFrontMatter, blocks: Block[], ownYaml = ''): string {
  const body = writeMarkdown({ type: 'root', children: withVisibleTitle(blocks, frontMatter.title) });
  return [frontMatterText(frontMatter, ownYaml), body].filter(Boolean).join('\n');
}
