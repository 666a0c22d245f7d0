import { describe, expect, test } from 'vitest';
import { link, paragraph, text } from '../../src/document/nodes.js';
import { Omissions } from '../../src/document/omissions.js';
import { writeMarkdown } from '../../src/document/write-markdown.js';

const write = (children, options) => writeMarkdown({ type: 'root', children }, options).trimEnd();
const line = (...children) => write([paragraph(children)]);
const words = (value) => paragraph([text(value)]);
const mark = (type, ...children) => ({ type, children });
const cell = (value, more) => ({ type: 'tableCell', children: [words(value)], ...more });
const table = (...rows) => ({ type: 'table', children: rows.map((row) => mark('tableRow', ...row)) });
const list = (ordered, ...items) => ({
  type: 'list',
  ordered,
  children: items.map((item) => mark('listItem', ...item)),
});
const image = { type: 'image', url: './img/a.png', alt: 'A', width: '250px', align: 'right' };

describe('inline content', () => {
  test('text that is no syntax gets no backslashes', () => {
    const prose = 'snake_case, 2 * 3 < 7, a [note], C# & 50% off! {{call|x}} C:\\Temp';
    expect(line(text(prose))).toBe(prose);
  });

  test('a sign that works in pairs gets a backslash only where it has a partner', () => {
    const prose = 'Call _update (@ann, #12) if n <= 4 and a == b: A* is $5 or $6, 2^8';
    expect(line(text(prose))).toBe(prose);
    expect(line(text('_a_ $b$'))).toBe('\\_a\\_ \\$b\\$');
    expect(line(link('a.html', [text('pal([c])')]))).toBe('[pal([c])](a.html)');
  });

  test('white space moves out of emphasis', () => {
    expect(line(text('a'), mark('strong', text(' b ')), text('c'))).toBe('a **b** c');
  });

  test('HTML stands in where delimiters would not count', () => {
    expect(line(mark('strong', text('Note:')), text('x'))).toBe('<strong>Note:</strong>x');
  });

  test('nothing unsafe is written', () => {
    const attributes = { onclick: 'x()', style: 'color: red; background: url(//spam); position: fixed' };
    const span = { type: 'element', tag: 'span', attributes, children: [text('a')] };
    const script = { type: 'element', tag: 'script', children: [text('b')] };
    expect(line(span, script, link('java\tscript:x()', [text('c')]))).toBe(
      '<span style="color: red">a</span>bc',
    );
  });
});

describe('blocks', () => {
  test('nested lists stay tight, and neighbours stay apart', () => {
    const blocks = [list(false, [words('a'), list(true, [words('b')])]), list(false, [words('c')])];
    expect(write(blocks)).toBe('- a\n  1. b\n\n+ c');
  });

  test('a simple table has pipes', () => {
    expect(write([table([cell('Ore', { header: true })], [cell('a|b')])])).toBe(
      '| Ore  |\n| ---- |\n| a\\|b |',
    );
  });

  test('a spanning cell needs HTML', () => {
    expect(write([table([cell('<a>', { colSpan: 2 })])])).toBe(
      '<table>\n<tr>\n  <td colspan="2">&lt;a&gt;</td>\n</tr>\n</table>',
    );
  });

  test('a caption is a title where it is plain text', () => {
    expect(write([{ type: 'figure', image, children: [text('The "map"')] }])).toBe(
      '![A](./img/a.png "The \\"map\\""){.right width=250px}',
    );
    expect(write([{ type: 'figure', image, children: [mark('emphasis', text('Map'))] }])).toBe(
      '![A](./img/a.png){.figure .right width=250px}\n*Map*',
    );
  });
});

test('the plain flavour has no HTML and no extensions', () => {
  const blocks = [
    mark('definitionList', mark('term', text('Cost')), mark('description', words('$5 #1'))),
    { type: 'figure', image, children: [{ type: 'element', tag: 'sup', children: [text('Map')] }] },
    table([cell('a', { rowSpan: 2 }), cell('b')], [cell('c')]),
  ];
  expect(write(blocks, { flavour: 'plain' }).split('\n\n')).toEqual([
    '**Cost**',
    '$5 #1',
    '![A](./img/a.png)',
    '*Map*',
    '|     |     |\n| --- | --- |\n| a   | b   |\n|     | c   |',
  ]);
});

describe('comments', () => {
  const comment = { type: 'comment', remark: 'ask Ann' };

  test('one ends its paragraph, or follows a block that cannot hide it', () => {
    expect(line(text('a '), comment, text(' b'))).toBe('a b %% ask Ann %%');
    expect(write([mark('preformatted', text('a'), comment)])).toBe('```\na\n```\n\n%% ask Ann %%');
  });

  test('plain Markdown leaves them out, and says so', () => {
    const omissions = new Omissions();
    expect(write([words('a'), comment, comment], { flavour: 'plain', omissions })).toBe('a');
    expect(omissions.list()).toEqual([{ kind: 'comment', cause: "editors' comments", words: 4 }]);
  });
});
