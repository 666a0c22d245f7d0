import { promisify } from 'node:util';
import { execFile } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { URSA } from '../support/cli.js';

const helps = new Map();

async function readHelp(words) {
  const { stdout } = await promisify(execFile)(process.execPath, [URSA, ...words, '--help']);
  helps.set(['ursa', ...words].join(' '), stdout);
  const [, commands = ''] = /^Commands:\n(.*?)(?:\n\n|$(?!\n))/ms.exec(stdout) ?? [];
  const names = Array.from(commands.matchAll(/^ {2}(?!help)([a-z-]+)/gm), ([, name]) => name);
  await Promise.all(names.map((name) => readHelp([...words, name])));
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
