import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addSettings, NO_SETTINGS } from '../../src/settings/folder-settings.ts';
import { splitFrontMatter } from '../../src/settings/front-matter.ts';
import { reasonNotToCopy } from '../../src/source/copied-text.ts';
import { tempFolder } from '../support/files.js';

/** Each place where settings stand, as a function of one key and its value in JSON. */
const PLACES = {
  YAML: (key, value) => splitFrontMatter(`---\n${key}: ${value}\n---\nText`),
  TOML: (key, value) => splitFrontMatter(`+++\ntitle = "A"\n\n${key} = ${value}\n+++\nText`),
  JSON: (key, value) => splitFrontMatter(`{\n  "${key}": ${value}\n}\nText`),
  '.plaf': (key, value) => addSettings(NO_SETTINGS, '.plaf', `${key}: ${value}`),
  'config.json': (key, value) => addSettings(NO_SETTINGS, 'config.json', `{"${key}": ${value}}`),
};
const OPEN = { draft: false, marked: false, hidden: false };

describe.each(Object.entries(PLACES))('in %s', (_, read) => {
  test('a key means the same however it is spelled', () => {
    for (const [key, value, expected] of [
      ['draft', 'true', { draft: true }],
      ['Draft', '"Yes"', { draft: true }],
      ['draft', '"off"', {}],
      ['draft', '""', {}],
      ['PUBLISH', '"no"', { draft: true }],
      ['publish', '"false"', { draft: true }],
      ['publish', '0', { draft: true }],
      ['publish', '"on"', { marked: true }],
      ['published', 'false', { draft: true }],
      ['published', '"2030-01-01"', {}],
      ['Private', 'true', { privateKey: 'Private: true' }],
      ['public', 'false', { privateKey: 'public: false' }],
      ['visibility', '["private"]', { privateKey: 'visibility: private' }],
      ['visibility', '"Public"', {}],
      ['visibility', '"unlisted"', { hidden: true }],
      ['dg-publish', 'false', { privateKey: 'dg-publish: false' }],
      ['dg_publish', 'true', { marked: true }],
      ['unlisted', 'true', { hidden: true }],
      ['dg-hide', 'true', { hidden: true }],
      ['share', 'false', {}],
      ['status', '"draft"', {}],
    ]) {
      expect(read(key, value).privacy, `${key}: ${value}`).toEqual({ ...OPEN, ...expected });
    }
  });

  test('a value that cannot be read is an error', () => {
    for (const key of ['draft', 'publish', 'published', 'private', 'visibility', 'hidden']) {
      expect(() => read(key, '"flase"'), key).toThrow(`"${key}" must be`);
    }
  });

  test('passwords stay as typed, and out of the properties', () => {
    expect(read('password', '1.10').passwords).toEqual(['1.10']);
    const { passwords, properties } = read('Password', '["a # b", 1e3]');
    expect(passwords).toEqual(['a # b', '1e3']);
    expect(JSON.stringify(properties)).not.toContain('a # b');
  });
});

test('publish: true overrides the keys of other tools, but not draft', () => {
  const privacyOf = (line) => splitFrontMatter(`---\npublish: true\n${line}\n---\n`).privacy;
  expect(privacyOf('private: true')).toEqual({ ...OPEN, marked: true });
  expect(privacyOf('visibility: 30 feet')).toEqual({ ...OPEN, marked: true });
  expect(privacyOf('draft: true').draft).toBe(true);
  expect(splitFrontMatter('---\ndg-publish: true\nprivate: true\n---\n').privacy.privateKey).toBe(
    'private: true',
  );
});

test('hidden keeps a folder from being published in config.json, and unlists it in .plaf', () => {
  expect(PLACES['config.json']('Hidden', '"yes"')).toMatchObject({ unpublished: true, privacy: OPEN });
  expect(PLACES['.plaf']('hidden', 'yes')).toMatchObject({ unpublished: false, privacy: { hidden: true } });
});

test.each([
  ['+++\ntitle = "Low Water"\ndate = 2031-03-01\n+++\nBody\n', 5],
  ['\n+++  \ntitle = "Low Water"\ndate = 2031-03-01\n+++ \nBody\n', 6],
  ['---toml\ntitle = "Low Water"\ndate = 2031-03-01\n---\nBody\n', 5],
  ['--- JSON\n{"title": "Low Water", "date": "2031-03-01"}\n---\nBody\n', 4],
  [';;;\n"title": "Low Water",\n"date": "2031-03-01"\n;;;\nBody\n', 5],
  ['{ "title": "Low Water",\n"date": "2031-03-01" }\nBody\n', 3],
  ['---\ntitle: Low Water\ndate: 2031-03-01\n...\nBody\n', 5],
])('%j is a header', (text, bodyLine) => {
  const properties = { title: 'Low Water', date: '2031-03-01' };
  expect(splitFrontMatter(text)).toMatchObject({ properties, body: 'Body\n', bodyLine });
});

test('a header may be empty', () => {
  for (const text of ['---\n---\nBody', '--- \n--- \nBody', '---yaml\n---\nBody', '+++\n+++\nBody']) {
    expect(splitFrontMatter(text), text).toMatchObject({ header: '', body: 'Body', bodyLine: 3 });
  }
});

test.each([
  ['# T\n\n---\npublish: false\n---\n', 4],
  ['<!-- c -->\n---\nprivate: yes\n---\n', 3],
  ['# T\n\nAn opening.\n\n---\ntags: [a]\nvisibility: private\n---\n', 7],
  ['# T\n\nAn opening.\n\n---\npassword: ripe quince\n---\n', 6],
  ['# T\n+++\ntitle = "A"\n\ndraft = true\n+++\n', 5],
  ['# T\npublish: no\n', 2],
  ['# T\npassword: quince\n', 2],
  ['Some text.\n\ndraft: true\n', 3],
  ['Some text.\n\n```\ncode\n```\npublish:: no\n', 6],
  ['public:: false\n\n- A block', 1],
  ['%% publish: false %%\nText', 1],
  ['<!--\ndraft: true\n-->\nText', 2],
  ['--\ntitle: A\n\ndraft: yes\n--\nText', 4],
  ['---\npublish false\n---\n', 2],
  ['Some text.\n\npublish: no\n', 3],
  ['---\npublish:false\n---\n', 2],
  ['---\npublish = false\n---\n', 2],
  ['---\ntitle: A\ndraft: true\n----\nText\n\n---\n', 4],
  ['---\nsummary: >\n  Words\n  draft: true\n---\n', 4],
  ['---\ndraft: true\nDraft: false\n---\n', 2],
  ['+++\n[extra]\ndraft = true\n+++\n', 3],
  ['+++\nextra.password = "quince"\n+++\n', 2],
  ['+++\npassword = quince\n+++\n', 2],
  ['+++\npassword: quince\n+++\n', 2],
  ['+++\ndraft = true\nText', 1],
  ['{"title": "A", "params": {"private": true}}\nText', 1],
  ['{\n"draft": true,\n"draft": false\n}\nText', 2],
  ['{"password": "quince",}\nText', 1],
  ['{"draft": true} Text', 1],
  ["{'draft': true}\nText", 1],
  ['---\ndraft: [false, true]\n---\n', 2],
  ['---\nsecret: [gm, { a: b }]\n---\n', 2],
  ['---\ndraft: 2\n---\n', 2],
  ['---\npublish: true\ndraft: flase\n---\n', 3],
  ['secret: gm\n\nText', 1],
  ['<!--\npassword: quince\n-->\nText', 2],
  ['<!-- A note -->\n\n<!--\nwords\n\npassword: quince\n-->\nText', 6],
  ['# T\n\nText.\n\n    draft:: true\n', 5],
  ['# T\n\nText.\n\nhidden:: true\n', 5],
  ['# T\nhidden: true\n', 2],
  ['# T\n\nText.\n\nDraft: true\n', 5],
  ['# T\nPublished: no\n', 2],
])('%j is refused', (text, line) => {
  expect(() => splitFrontMatter(text)).toThrow(
    expect.objectContaining({ name: 'InputError', line, message: expect.not.stringContaining('quince') }),
  );
});

test.each([
  '---\ncover:\n  hidden: true\n---\nText',
  '---\ntitle: A\n# draft: true\n---\nText',
  '# Trap\n\nHidden: yes\nVisibility: 30 feet\n',
  '# School\n\nFacts:\n\n- private: true\n\nPublished: no\n',
  '# Locking\n\n````md\n```\n---\ndraft: true\n---\n```\n````\n',
  'Write:\n\n    ---\n    draft: true\n    ---\n',
  'Write:\n<pre>\n---\ndraft: true\n---\n</pre>',
  '# Wi-Fi\n\nPassword: guest\n',
  '---\nprivate: false\ncraft: true\ndrafts: 3\ndrift: true\n---\nText',
  '---\nmenu:\n  public: false\n---\nText',
  '# T\n\n---\npublish: true\n---\nText',
  '# T\n\nText.\n\nsecret: gm\n\npassword: guest\n\nhidden: true\n\ndraft true\n',
  'Secret: heir\n\nText',
  '---\npassword: a\nPasswords: b\npublished: true\nraft: true\n---\nText',
  '# T\n\nText.\n\npassword: guest\n\n---\nText',
  'secret: she is the heir\n\nText',
  'Draft: the second one\n\nText',
  'Draft: the second one\n\nby: me\n---\nText',
  '# T\n\nText.\n\nPassword: guest\n---\nText',
  '# T\n\nText.\n\n---\nPassword: guest\nText',
  '---\npassword: quince\n---\npassword: guest\n',
  '{{Infobox}}\n{| class="a"\n|}',
  '{"a": 1}\n',
])('%j is an ordinary page', (text) => {
  expect(splitFrontMatter(text)).toMatchObject({ privacy: OPEN, body: expect.stringMatching(/\S/) });
});

test('copies of settings and of private pages are known under any name', () => {
  const withheld = {
    'config (1).json': '{"hidden": true}',
    'old settings': '{"label": "A", "password": "p"}',
    'plaf copy': 'title: A\npassword: p\n',
    'lock.md copy': '---\npassword: p\n---\nText',
    lockcopy: '\uFEFF+++\r\ndraft = true\r\n+++\r\nText',
    'wide.doc': Buffer.from('\uFEFF---\nprivate: true\n---\nText', 'utf16le'),
    'a.html': '---\npublished: no\n---\n<p>Text',
    'b.qmd': '# Title\n---\npublish: false\n---\nText',
    'c.rmd': '---\ntitle: A: B\ndraft: true\n---\nText',
    'f.text': '---\nsecret: gm\n---\nText',
    'g.text': '---\nhidden: true\n---\nText',
    'd.text': '{"draft": true}\nText',
    'ideas.json': JSON.stringify({ format: 1, pages: [{ file: 'a.md', confidence: 1, action: 'keep' }] }),
  };
  const copied = {
    'package.json': '{"name": "a", "private": true}',
    'users.json': '{"users": [{"password": "p"}]}',
    'app.js': 'const options = {\ndraft: true,\npassword: typed,\n};',
    'e.html': '---\ndraft: false\n---\n<p>Text',
    'config-schema.json': '{}',
  };
  const folder = tempFolder({ ...withheld, ...copied });
  const names = Object.keys({ ...withheld, ...copied });
  expect(names.filter((name) => reasonNotToCopy(name, join(folder, name)))).toEqual(Object.keys(withheld));
});

test('a locked page must not misplace another key, and only publish: true overrides', () => {
  expect(() => splitFrontMatter('---\npassword: quince\n---\ndraft: true\n')).toThrow(
    '"draft" is heeded only',
  );
  expect(splitFrontMatter('---\npublish: false\nprivate: true\n---\n').privacy.privateKey).toBe(
    'private: true',
  );
});

test.each([
  ['visibility: 30 feet', /must be public, unlisted or private \(.*add "publish: true"\)$/],
  ['draft: flase', /must be true or false$/],
  ['secret: { a: b }', /must name an audience$/],
])('the error for %j says what to write', (line, message) => {
  expect(() => splitFrontMatter(`---\n${line}\n---\n`)).toThrow(message);
});

test('a folder may have a key that is like one of ours, where it could restrict nothing', () => {
  const text = '{ "audience": "all", "excludes": null, "secretHeading": "", "onlyMarkd": false }';
  expect(addSettings(NO_SETTINGS, 'config.json', text).privacy).toEqual(OPEN);
});
