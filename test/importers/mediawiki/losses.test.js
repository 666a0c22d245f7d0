// What an export holds beside plain pages, and what the report says of text that is left out.
import { describe, expect, test } from 'vitest';
import { bodyOf, dumpXml, importDump, revisionXml } from '../../support/mediawiki.js';

const messagesOf = ({ report }) => report.notes.map(({ source, message }) => `${source}: ${message}`);

test('a note gives the page, the cause and the number of words', async () => {
  const result = await importDump(
    {
      A: '<div style="display:none">one two three</div>{{Say|shown|spare words}}\n{|\n| lost | kept\n|}',
      'Template:Say': '{{{1}}}',
    },
    { expandTemplates: true },
  );
  expect(bodyOf(result.files['a.md'])).toBe('shown\n\nkept');
  expect(messagesOf(result).sort()).toEqual([
    'A: left out: arguments that their call does not show (2 words)',
    'A: left out: text or calls among the attributes of a table or a tag (1 word)',
    'A: left out: text that the wiki hid with display:none (3 words)',
  ]);
});

test('a page that holds only a comment keeps it', async () => {
  const { files } = await importDump({ A: '<!-- to be written -->' });
  expect(bodyOf(files['a.md'])).toBe('%% to be written %%');
});

describe("a wiki's own code tag", () => {
  const code = "(setq a_ ''b'')\n  (print {{x}}) <!-- c -->\n# done";
  const pages = { A: `<lisp>\n${code}\n</lisp>\nCall <LISP>(f *x*)</LISP>.` };

  test('is code once it is declared', async () => {
    const { files } = await importDump(pages, { codeTag: ['<Lisp>'] });
    expect(bodyOf(files['a.md'])).toBe(`\`\`\`lisp\n${code}\n\`\`\`\n\nCall \`(f *x*)\`.`);
  });

  test('stays out of sight where it says that it is hidden', async () => {
    const { files } = await importDump({ A: '<lisp hidden="true">(setup)</lisp>' }, { codeTag: ['lisp'] });
    expect(bodyOf(files['a.md'])).toBe('%% (setup) %%');
  });

  test('gets a note that names the flag', async () => {
    expect(messagesOf(await importDump(pages)).join()).toContain('--code-tag lisp');
  });

  test('needs a name', async () => {
    await expect(importDump(pages, { codeTag: ['a(b'] })).rejects.toThrow('the name of a tag');
  });
});

test('uploads, slots, other models and stubs in an export', async () => {
  const upload = (base64, more = '') =>
    `<upload><filename>P.gif</filename>${more}<contents encoding="base64">${base64}</contents></upload>`;
  const pages = {
    A: [
      '<revision><text>[[File:P.gif]]</text><content><role>header</role><text>extra</text></content></revision>',
    ],
    B: ['<revision><text id="55" /></revision>'],
    Scan: [
      "<revision><model>proofread-page</model><format>text/x-wiki</format><text>''Book''</text></revision>",
    ],
    'File:P.gif': [
      revisionXml('d'),
      upload(btoa('GIF89a')),
      upload(btoa('old'), '<archivename>1!P.gif</archivename>'),
    ],
    'Translations:A/1/de': 'Ein Boot.',
  };
  const result = await importDump(dumpXml(pages, { namespaces: { 1198: 'Translations' } }));
  expect(String(result.files['img/p.gif'])).toBe('GIF89a');
  expect(bodyOf(result.files['scan.md'])).toBe('*Book*');
  expect(messagesOf(result)).toEqual(['A: left out: the slot "header" (1 word)']);
  expect(result.report.skipped).toMatchObject([
    { source: 'B', reason: expect.stringContaining('lacks the text') },
    { source: 'File:P.gif' },
    { source: 'Translations:A/1/de', reason: 'fragment of a translated page' },
  ]);
});

test('the semicolon of an entity parts no variants', async () => {
  const pages = { A: 'A-{zh-cn:&nbsp;;zh-tw:x}-B -{zh-cn:R&amp;;zh-tw:y}- -{zh-cn:&copy;}-' };
  const { files } = await importDump(dumpXml(pages, { language: 'zh' }));
  expect(bodyOf(files['a.md'])).toBe('A&nbsp;B R& ©');
});
