// A tired user at the keyboard: any command, on any folder, in any order.
import { appendFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as ursa from '../../dist/index.js';
import { propertySettings } from '../build/support.js';
import { listFiles, tempFolder, writeFiles } from '../support/files.js';

const pmwikiPage = (name, text, more = '') =>
  `version=pmwiki-2.3.0 urlencoded=1\nname=${name}\n${more}text=${text}\n`;

/** Each @ becomes a word that only this file holds. "walrus" stands in what is private. */
const HOME = {
  '.bashrc': '@',
  'Documents/tax.pdf': '@',
  'Documents/index.html': '@',
  'notes/config.json': '{ "exclude": ["GM Notes", "Session 1.md"], "comment": "@" }',
  'notes/index.md': '@ [[The Town]] ![[Town Map.png]]',
  'notes/The Town.md': '@ [[Plot]] ![[Draft]]',
  'notes/Session 1.md': '@ walrus',
  'notes/session-1.md': '@',
  'notes/Draft.md': '+++\npublish = "no"\n+++\n@ walrus',
  'notes/Draft copy': '---\ndraft: true\n---\n@ walrus',
  'notes/GM Notes/Plot.md': '@ walrus ![[lair.png]]',
  'notes/pictures/Town Map.png': '@',
  'notes/pictures/lair.png': '@ walrus',
  'notes/Old Days/config.json': '{ "private": true, "comment": "@" }',
  'notes/Old Days/diary.txt': '@ walrus',
  'texts/Harbour.txt': '@',
  'texts/Smugglers.txt': '---\nprivate: true\n---\n@ walrus',
  'wiki.d/Main.Home': pmwikiPage('Main.Home', '@'),
};

const pick = (...values) => fc.constantFrom(...values);
const folder = pick(
  '',
  'notes',
  'notes',
  'site',
  'site',
  'Documents',
  'texts',
  'wiki.d',
  'imported',
  'notes/pictures',
  'notes/output',
);
/** A folder inside the notes is no source here: naming it asks to publish it. */
const source = pick('notes', 'notes', 'notes', '', 'site', 'Documents', 'texts', 'imported');
const command = fc.oneof(
  { arbitrary: fc.record({ run: pick('generate'), source, output: folder, clean: fc.boolean() }), weight: 5 },
  fc.record({
    run: pick('importPmWiki', 'importMediaWiki'),
    input: folder,
    output: folder,
    overwrite: fc.boolean(),
  }),
  fc.record({
    run: pick('importPmWiki'),
    input: pick('wiki.d'),
    output: pick('imported', 'notes'),
    overwrite: pick(true),
  }),
  fc.record({
    run: pick('move'),
    source,
    file: fc.nat(),
    isFolder: fc.boolean(),
    to: pick('./', 'new/', 'pictures', 'gm-notes', 'index.md', '../'),
  }),
  fc.record({ run: pick('tidy', 'tidy', 'undo'), source }),
  fc.record({
    run: pick('makePlan'),
    source,
    output: pick('plan.json', 'Documents/index.html'),
    overwrite: pick(true),
  }),
  fc.record({ run: pick('add'), source: folder, name: pick('mine.pdf', 'mine.html', 'mine.txt') }),
  fc.record({ run: pick('edit'), source: pick('imported', 'notes'), file: fc.nat() }),
);

class Home {
  root = tempFolder();
  words = [];
  /** What builds wrote does not count as a copy of the user's. */
  built = new Set();

  constructor() {
    for (const [path, text] of Object.entries(HOME))
      writeFiles(this.root, { [path]: text.replace('@', this.newWord()) });
  }

  newWord() {
    return this.words[this.words.push(`keep${this.words.length}safe`) - 1];
  }

  filesIn(folder) {
    const paths = listFiles(this.root).map((path) => join(this.root, path));
    return paths.filter(
      (path) => path.startsWith(join(folder, '/')) && !path.includes('.ursa') && !this.built.has(path),
    );
  }

  async run({ run, file, isFolder, name, ...options }) {
    for (const key of ['source', 'input', 'output'])
      if (key in options) options[key] = join(this.root, options[key]);
    const choices =
      file === undefined ? [] : this.filesIn(options.source).filter((path) => !path.includes('.trash'));
    const chosen = choices[file % choices.length];
    if (run === 'add') return writeFiles(options.source, { [`${this.words.length}${name}`]: this.newWord() });
    if (run === 'edit') return chosen?.endsWith('.md') && appendFileSync(chosen, `\n${this.newWord()}`);
    if (run === 'move') {
      if (!chosen) return;
      Object.assign(options, {
        from: isFolder ? dirname(chosen) : chosen,
        to: join(options.source, options.to),
      });
    }
    const result = await ursa[run]({ ...options, write: true });
    if (run === 'makePlan') this.built.add(result.output);
    for (const path of run === 'generate' ? result.written : []) {
      this.built.add(join(result.output, path));
      expect(readFileSync(join(result.output, path), 'utf8'), path).not.toContain('walrus');
    }
  }

  lostWords() {
    const all = this.filesIn(this.root)
      .map((path) => readFileSync(path, 'utf8'))
      .join();
    return this.words.filter((word) => !all.includes(word));
  }
}

test('after any commands, every file of the user is still there or in a trash, and nothing private is out', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const property = fc.asyncProperty(fc.array(command, { minLength: 8, maxLength: 12 }), async (commands) => {
    const home = new Home();
    vi.stubEnv('HOME', home.root);
    for (const next of [...commands, { run: 'generate', source: 'notes', output: 'last' }]) {
      await home.run(next).catch((error) => {
        if (!(error instanceof ursa.Refusal)) throw error;
      });
      expect(home.lostWords()).toEqual([]);
    }
  });
  await fc.assert(property, { ...propertySettings(13, 15), endOnFailure: !process.env.SHRINK });
});
