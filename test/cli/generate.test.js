import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT, ursa } from '../support/cli.js';
import { TestSite } from '../support/site.js';

test('a folder name is enough, and the result says where to look', async () => {
  const site = new TestSite({ 'a.md': 'Text' });
  const { code, stdout, stderr } = await site.run(['notes']);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/^Built 1 page in .*\nOpen file:.*output\/index.html\n$/);
});

test("Ursa's and Plaf's spellings all work", async () => {
  const site = new TestSite({ 'a.md': '[[b]]', 'b.md': '', 'c.md': '', 'd.md': '' });
  site.writeBeside({
    'library/default.handlebars': '{{ursa.site.name}} {{{content}}}',
    'theme/shared/x.txt': '',
  });
  await site.run([
    '-i',
    'notes',
    '--out=output',
    '-n',
    'Log',
    '--templates',
    'library',
    '--no-md-extensions',
    '-x',
    'c',
    '-e',
    'd',
  ]);
  expect(site.read('a.html')).toBe('Log <p>[[b]]</p>\n');
  expect([site.has('c.html'), site.has('d.html')]).toEqual([false, false]);

  await site.run([], { SOURCE: 'notes', META: 'theme', BUILD: 'built', URSA_BATCH_SIZE: '1' });
  expect(existsSync(join(site.folder, 'built/public/x.txt'))).toBe(true);
});

test('./meta is a theme only if it looks like one', async () => {
  const site = new TestSite({ 'meta/shared/about.md': 'A page' });
  await ursa(['.', '-o', site.output], { cwd: site.source });
  expect(site.has('meta/shared/about.html')).toBe(true);
  site.writeBeside({ 'meta/templates/default.handlebars': 'themed' });
  await site.run(['notes']);
  expect(site.read('index.html')).toBe('themed');
});

test('warnings pass unless --strict, and a long list is summarised', async () => {
  const site = new TestSite({ 'a.md': Array.from({ length: 30 }, (_, at) => `[[none ${at}]]`).join('\n') });
  const plain = await site.run(['notes']);
  expect(plain.code).toBe(0);
  expect(plain.stderr).toMatch(
    /^a.md:1: broken link \[\[none 0\]\]\n(?:.*\n){19}… and 10 more warnings in 1 file; --all-warnings/,
  );
  const strict = await site.run(['generate', 'notes', '--strict', '--all-warnings']);
  expect([strict.code, strict.stderr.trim().split('\n').length]).toEqual([1, 30]);
});

test('a faulty page gives exit 1, and the rest is built', async () => {
  const site = new TestSite({ 'a.md': '---\ntitle: [\n---', 'b.md': '' });
  expect(await site.run(['notes'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^a.md:2: bad YAML.*\n$/),
  });
  expect(site.has('b.html')).toBe(true);
});

test.each([
  [['notes', '--strcit'], /Did you mean --strict/],
  [['genrate', 'notes'], /Did you mean generate/],
  [['ntoes'], /unknown command or folder 'ntoes'/],
  [['generate', 'ntoes'], /^ntoes: the source folder does not exist.\n$/],
  [['generate'], /Name the folder/],
  [['build', 'notes'], /ursa generate <folder>/],
  [['notes', 'site'], /ursa generate <folder> -o <output>/],
  [['notes', '--meta', 'meta'], /the meta folder does not exist/],
  [['notes', '--site-url', 'example.org'], /must be a full address/],
])('%j is bad usage', async (args, message) => {
  const site = new TestSite({ 'a.md': '' });
  expect(await site.run(args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(site.has('')).toBe(false);
});

test('a folder may be called build', async () => {
  const site = new TestSite();
  site.writeBeside({ 'build/a.md': 'Text' });
  expect((await site.run(['build'])).code).toBe(0);
  expect(site.has('a.html')).toBe(true);
});

test('the library works through require, in both styles of @kenjura/ursa', () => {
  const site = new TestSite({ 'a.md': '' });
  const program = `
    const generateSite = require('ursa-ssg');
    const [source, output] = process.argv.slice(1);
    process.chdir(source);
    generateSite({ source, output, meta: './meta' })
      .then(() => generateSite.generate({ _source: source, _output: output, _meta: 'meta', _clean: true }))
      .then(({ written }) => console.log(written.includes('a.html')));`;
  const printed = execFileSync(process.execPath, ['-e', program, site.source, site.output], { cwd: PROJECT });
  expect(String(printed)).toBe('true\n');
});

test('the library refuses a missing meta folder of any other name', async () => {
  const site = new TestSite({ 'a.md': '' });
  await expect(site.build({ meta: join(site.folder, 'theme') })).rejects.toThrow('does not exist');
});
