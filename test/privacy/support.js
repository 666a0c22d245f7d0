import { expect } from 'vitest';
import { listFiles } from '../../dist/index.js';
import { TestSite } from '../support/site.js';

export const page = (header, body = '') => `---\n${header}\n---\n${body}`;
export const json = JSON.stringify;

/** `files` gives each path its fate and its content. Settings and dot files need no fate. */
export async function expectFates(files, options = {}, prepare = undefined) {
  const entries = Object.entries(files).map(([path, given]) => [
    path,
    typeof given === 'string' ? [undefined, given] : given,
  ]);
  const site = new TestSite(Object.fromEntries(entries.map(([path, [, text = '']]) => [path, text])));
  prepare?.(site);
  const listed = await listFiles({ source: site.source, output: site.output, ...options });
  const fates = Object.fromEntries(listed.files.map(({ file, fate }) => [file, fate]));
  expect(fates).toMatchObject(
    Object.fromEntries(entries.filter(([, [fate]]) => fate).map(([path, [fate]]) => [path, fate])),
  );
  return {
    site,
    fates,
    files: listed.files,
    warnings: listed.problems.map(({ file, message }) => `${file}: ${message}`),
  };
}
