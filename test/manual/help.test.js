import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { execFile } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { PROJECT, URSA } from '../support/cli.js';

const DOCS = join(PROJECT, 'docs');
const helps = new Map();

async function readHelp(words) {
  const { stdout } = await promisify(execFile)(process.execPath, [URSA, ...words, '--help']);
  helps.set(['ursa', ...words].join(' '), stdout);
  const [, commands = ''] = /^Commands:\n(.*?)(?:\n\n|$(?!\n))/ms.exec(stdout) ?? [];
  const names = Array.from(commands.matchAll(/^ {2}(?!help)([a-z-]+)/gm), ([, name]) => name);
  await Promise.all(names.map((name) => readHelp([...words, name])));
}

function manualPages() {
  const names = readdirSync(DOCS).filter((name) => name.endsWith('.md'));
  return [...names, '../README.md'].map((name) => [name, readFileSync(join(DOCS, name), 'utf8')]);
}

beforeAll(() => readHelp([]), 60_000);

test('the help of every command fits 80 columns', () => {
  expect([...helps.keys()]).toEqual(expect.arrayContaining(['ursa import pmwiki', 'ursa organize apply']));
  for (const [command, help] of helps) {
    const tooLong = help.split('\n').filter((line) => line.length > 80);
    expect(tooLong, command).toEqual([]);
  }
});

test('every command that does work has examples', () => {
  const bare = [...helps].filter(([, help]) => !help.includes('Examples:'));
  expect(bare.map(([command]) => command)).toEqual(['ursa import']);
});

test('the help names no tool that Ursa replaces', () => {
  for (const [command, help] of helps) expect(help, command).not.toMatch(/plaf|kenjura/i);
});

test('the manual names those tools only where it tells how to come from them', () => {
  const naming = manualPages().filter(([, text]) => /plaf|@kenjura/i.test(text));
  expect(naming.map(([name]) => name)).toEqual(['switching.md']);
});

test('the manual has every flag of the help', () => {
  const manual = new Set(manualPages().flatMap(([, text]) => text.match(/--[a-z-]+/g) ?? []));
  const flags = [...helps.values()].flatMap((help) => help.match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm));
  expect(flags).toContain('--only-marked');
  expect(flags.filter((flag) => flag !== '--help' && !manual.has(flag))).toEqual([]);
});
