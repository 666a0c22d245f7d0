import { readFileSync } from 'node:fs';
import { removeComments } from '../markdown/comments.js';
import { InputError } from '../problems/problems.js';
import { pageFormat } from '../names/file-kinds.js';
import type { Page } from '../site/graph.js';
import { decodeText } from '../encoding/decode.js';
import { splitFrontMatter } from '../settings/front-matter.js';
import { contentHash } from '../source/source-file.js';
import { withoutYamlComments } from '../settings/yaml.js';

/**
 * A page's body as written, without front matter or comments; '' for a locked page.
 * Few sites ask for it, so it is read again instead of being kept for all.
 */
export function sourceTextOf({ file, parsed, passwords }: Page): string {
  if (passwords) return '';
  const bytes = readFileSync(file.location);
  // It may have been given a password since it was parsed.
  if (contentHash(bytes) !== parsed.hash) throw new InputError(`${file.path} changed during the build`);
  const text = decodeText(bytes);
  const format = pageFormat(file.path);
  if (format === 'yaml') return withoutYamlComments(text);
  const { body } = splitFrontMatter(text);
  return format === 'markdown' ? removeComments(body).text : body.replace(/<!--[^]*?(?:-->|$)/g, '');
}
