// The two kinds of Obsidian's files that are pages without being text.
import { canvasHtml } from '../canvas/canvas-html.js';
import { readCanvas } from '../canvas/read-canvas.js';
import { withoutSecretCards } from '../canvas/secret-cards.js';
import type { MarkdownOptions } from '../markdown/parse-markdown.js';
import type { PageOutline } from '../page/page-outline.js';
import { findWikilinks } from '../page/wikilink.js';
import { parseBasePage } from '../query/bases/base-page.js';
import type { FrontMatter } from '../settings/front-matter.js';
import { readProperties } from '../settings/languages.js';
import { parseYaml, writeYaml } from '../settings/yaml.js';

export interface ParsedBody {
  frontMatter: Pick<FrontMatter, 'properties' | 'passwords' | 'privacy' | 'header' | 'headerLine'>;
  html: string;
}

export function parseCanvasFile(text: string, outline: PageOutline, options: MarkdownOptions): ParsedBody {
  const canvas = readCanvas(text, (message, line, kind) => outline.warn(message, line, kind));
  const header = writeYaml(canvas.properties);
  const frontMatter = { ...readProperties([canvas.properties], header, 1), header: '', headerLine: 1 };
  return {
    frontMatter,
    html: canvasHtml(withoutSecretCards(canvas, outline, options.dialect), outline, options),
  };
}

/** Keys such as `password` and `draft` hold as in any YAML page. The rest is no property of the file. */
export function parseBaseFile(text: string, outline: PageOutline): ParsedBody {
  const html = parseBasePage(text, outline);
  const frontMatter = {
    ...readProperties(parseYaml(text), text, 1),
    properties: {},
    header: '',
    headerLine: 1,
  };
  return { frontMatter, html };
}

/** So that its pictures stay back with it. */
export function noteFilesOfFaultyCanvas(text: string, outline: PageOutline): void {
  const named = Array.from(text.matchAll(/"(?:file|background)"\s*:\s*"([^"]*)"/g), ([, path = '']) => path);
  for (const target of [...named, ...findWikilinks(text).map((link) => link.target)]) {
    outline.addLink({ kind: 'embed', target, line: 1 });
  }
}
