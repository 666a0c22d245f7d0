import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkLinks, generate } from '../../dist/index.js';
import { PROJECT, ursa } from '../support/cli.js';
import { tempFolder } from '../support/files.js';
import { links, mockSite } from './mock-site.js';

test('the report names each finding with its pages, and a broken link gives exit 1', async () => {
  const folder = tempFolder({
    'index.html': `${links('Old Mill.html#wheel', 'gone%1B%0A.html')}<a data-missing="Weir">`,
    'Old Mill.html': '',
  });
  const { code, stdout, stderr } = await ursa(['check-links', folder]);
  expect(stdout).toMatch(/^Broken:\n/);
  expect(stdout).toContain('Wikilinks to missing pages:\n  [[Weir]]\n      in /index.html\n');
  expect(stdout).toContain('  /Old Mill.html#wheel  (missing anchor)\n      in /index.html\n');
  expect(stdout).toContain('  /gone\uFFFD%0A.html  (404)\n');
  expect(stdout).toContain('Checked 3 URLs: 2 broken links, 1 missing page, 2 unfriendly URLs.');
  expect([code, stderr]).toEqual([1, '']);
});

test('unfriendly URLs fail only with --strict', async () => {
  const folder = tempFolder({ 'index.html': links('Mill.html'), 'Mill.html': '' });
  const runs = await Promise.all([ursa(['check-links', folder]), ursa(['check-links', folder, '--strict'])]);
  expect(runs.map((run) => run.code)).toEqual([0, 1]);
});

test('the example site has no broken link', async () => {
  const folder = tempFolder();
  cpSync(join(PROJECT, 'example-site'), join(folder, 'site'), { recursive: true });
  await generate({ source: join(folder, 'site'), output: join(folder, 'output') });
  const report = await checkLinks({ target: join(folder, 'output') });
  expect(report.checked).toBeGreaterThan(10);
  expect(report).toMatchObject({ broken: [], unfriendly: [] });
});

test('nothing listening gives exit 2 and a hint', async () => {
  const site = await mockSite({});
  await site.close();
  const { code, stderr } = await ursa(['check-links', site.url]);
  expect(stderr).toMatch(/Nothing is listening at .*\n.*ursa serve/);
  expect(code).toBe(2);
});
