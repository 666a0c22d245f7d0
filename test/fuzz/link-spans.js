// What `ursa mv` relies on: it can place every link that the parser sees, and reads any page for its fields.
import { PLAIN } from '../../src/flavors/flavor.ts';
import { readBody } from '../../src/organize/classify/body-outline.ts';
import { findFields } from '../../src/organize/classify/fields.ts';
import { findLinks } from '../../src/organize/links/find-links.ts';
import { parseMarkdown } from '../../src/markdown/parse-markdown.ts';
import { PageOutline } from '../../src/page/page-outline.ts';

const TARGET = 'to.md';

export default {
  name: 'link-spans',
  tokens: [
    ...[
      `[a](${TARGET})`,
      `![a](<${TARGET}>)`,
      `[[${TARGET}]]`,
      `![[${TARGET}|a]]`,
      `<img src="${TARGET}">`,
      `\n\n[r]: ${TARGET}\n`,
    ],
    ...[
      '[r]',
      '[',
      ']',
      '](',
      ']:',
      '(',
      ')',
      '[[',
      ']]',
      '[^1]',
      '[^1]: ',
      '`',
      '```\n',
      '\\',
      '|',
      '$',
      '<div></div>',
      '<!--',
      '-->',
    ],
    ...['> ', '- ', ': ', '**', 'HP 1, ', 'url(', ' src=', '\n', '\n\n', '    ', ' ', 'a'],
  ],
  check(text) {
    const outline = new PageOutline('page.md');
    const html = parseMarkdown(text, outline);
    const document = { path: 'page.md', format: 'markdown', text, bodyStart: 0, flavor: PLAIN };
    const placed = findLinks(document).filter(
      ({ start, end }) => start >= 0 && text.slice(start, end) === TARGET,
    );
    const renamed = placed.reduce(
      (edited, { start, end }) => `${edited.slice(0, start)}ok.md${edited.slice(end)}`,
      text.length < 5000 ? text : '',
    );
    const after = new PageOutline('page.md');
    parseMarkdown(renamed, after);
    if (after.links.some(({ target }) => target === TARGET)) throw new Error('a link was not placed');
    for (const format of ['html', 'css']) findLinks({ ...document, format });
    findFields(
      {},
      readBody(html, () => false),
    );
  },
};
