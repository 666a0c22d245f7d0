import { readFileSync } from 'node:fs';
import { decodeText } from '../encoding/decode.js';
import { splitPage } from '../flavors/page-header.js';
import { visibleText } from '../markdown/visible-text.js';
import { isCanvasOrBase, pageFormat } from '../names/file-kinds.js';
import { PageOutline } from '../page/page-outline.js';
import { cutSecrets } from '../secrets/cut-secrets.js';
import { InputError } from '../problems/problems.js';
import { withoutYamlComments } from '../settings/yaml.js';
import { contentHash } from '../source/source-file.js';
import { isDrawing } from './drawing.js';
import type { ParseRequest } from './parse-options.js';

/** A page's body as written, without front matter, comments or secrets. Few sites ask for it, so it is not cached. */
export function readSourceText({ file, options }: ParseRequest, parsedHash: number): string {
  const bytes = readFileSync(file.location);
  // It may have been given a password since it was parsed.
  if (contentHash(bytes) !== parsedHash) throw new InputError(`${file.path} changed during the build`);
  const text = decodeText(bytes, options.encoding);
  const format = pageFormat(file.path);
  if (format === 'yaml') return withoutYamlComments(text);
  if (isCanvasOrBase(file.path)) return '';
  const { body, properties } = splitPage(text, options.rules);
  if (isDrawing(file.path, properties)) return '';
  const isMarkdown = format === 'markdown';
  const visible = isMarkdown ? visibleText(body, options.rules.dialect).text : body;
  const outline = new PageOutline(file.path);
  outline.secrecy = options.secrecy ?? outline.secrecy;
  const kept = cutSecrets(
    { text: visible, fileLine: (line) => line },
    isMarkdown ? 'markdown' : 'wikitext',
    outline,
  ).text;
  return isMarkdown ? kept : kept.replace(/<!--[^]*?(?:-->|$)/g, '');
}
