import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assignPaths } from '../../../src/names/unique-paths.js';
import { ImportFolder } from '../../../importers/common/import-folder.js';
import { ReportBuilder } from '../../../importers/common/report.js';
import { listFiles, readFiles, tempFolder } from '../../support/files.js';

const pathsOf = (titles) =>
  Object.fromEntries(assignPaths(titles.map((source) => ({ source, segments: source.split('/') }))));

describe('naming', () => {
  test('colliding titles get distinct names, whatever their order', () => {
    const expected = {
      'C++': 'c-plus-plus.md',
      'C.': 'c-3.md',
      'C 2': 'c-2.md',
      C: 'c.md',
      'C#': 'c-sharp.md',
    };
    expect(pathsOf(Object.keys(expected))).toEqual(expected);
    expect(pathsOf(Object.keys(expected).reverse())).toEqual(expected);
  });

  test.each([
    ['Menu', 'menu-page.md'],
    ['Footer', 'footer-page.md'],
    ['Garden/Index', 'garden/index-page.md'],
    ['Garden/Garden', 'garden/garden-page.md'],
    ['Tags/Red', 'tags-pages/red.md'],
    ['CON', 'con-page.md'],
    ['../../etc/passwd', 'etc/passwd.md'],
    ['🌊', 'u1f30a.md'],
  ])('%s becomes %s', (title, path) => {
    expect(pathsOf([title])[title]).toBe(path);
  });
});

describe('the output folder', () => {
  test('is refused when it is not empty, or inside the input', () => {
    const folder = tempFolder({ 'mine.md': 'Mine' });
    expect(() => ImportFolder.open({ output: folder }, [])).toThrow('--overwrite');
    expect(() => ImportFolder.open({ output: join(folder, 'out') }, [folder])).toThrow('inside, the input');
  });

  test('after a kill, is filled up without replacing anything', () => {
    const output = tempFolder();
    const killed = ImportFolder.open({ output }, []);
    killed.write('a.md', 'A');
    killed.write('b.md', 'Edited since');

    const next = ImportFolder.open({ output }, []);
    expect(['a', 'b', 'c'].map((name) => next.write(`${name}.md`, name.toUpperCase()))).toEqual([
      true,
      false,
      true,
    ]);
    next.finish(new ReportBuilder().build());
    expect(listFiles(output)).toEqual(['.import/report.json', 'a.md', 'b.md', 'c.md']);
    expect(readFiles(output)['b.md']).toBe('Edited since');
  });

  test('is not left through a symbolic link', () => {
    const [output, elsewhere] = [tempFolder(), tempFolder()];
    symlinkSync(elsewhere, join(output, 'garden'));
    expect(ImportFolder.open({ output, overwrite: true }, []).write('garden/shed.md', 'Text')).toBe(false);
    expect(listFiles(elsewhere)).toEqual([]);
  });
});
