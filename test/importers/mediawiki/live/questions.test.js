import { expect, test } from 'vitest';
import { bodyOf } from '../../../support/mediawiki.js';
import { atFirst, mockWiki, send, sendJson } from './mock-wiki.js';

const isQuestion = ({ params }) => params.action === 'expandtemplates';
const callsIn = ({ params }) => params.text.split('\n').filter((line) => line.startsWith('{{'));
const asked = (wiki) => wiki.requests.filter(isQuestion).map((one) => [one.params.title, ...callsIn(one)]);
const numbered = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`P${at}`, text(at)]));
const PURE = { 'Module:M': 'return {}' };

test.each([
  ['return {}', false],
  ["-- mw.title.getCurrentTitle()\nlocal util = require('libraryUtil')", false],
  ["require('Module:Pure')", false],
  ['mw.title.getCurrentTitle()', true],
  ['require "Module:Reader"', true],
  ["require('Module:' .. name)", true],
  ["require('Dev:Elsewhere')", true],
  ["frame:preprocess('{{PAGENAME}}')", true],
  ['frame:getParent():getTitle()', true],
])('a module that says %j is asked for each page: %s', async (code, isForEach) => {
  const modules = { 'Module:M': code, 'Module:Pure': '', 'Module:Reader': 'mw.title.getCurrentTitle()' };
  const wiki = await mockWiki({
    pages: { ...numbered(2, () => '{{#invoke:M|f}}'), ...modules },
    expand: () => 'x',
  });
  await wiki.import();
  expect(asked(wiki).map(([title]) => title)).toEqual(isForEach ? ['P0', 'P1'] : [undefined]);
});

test("the page's name is filled in before a call is sent, so that 250 pages take three requests", async () => {
  const template = { 'Template:T': '{{#invoke:M|f|{{PAGENAME}}}}' };
  const wiki = await mockWiki({ pages: { ...numbered(250, () => '{{T}}'), ...template, ...PURE } });
  wiki.expand = (call) => /P\d+/.exec(call)[0];
  expect(bodyOf((await wiki.import()).files['p249.md'])).toBe('P249');
  expect(asked(wiki)).toHaveLength(3);
});

test('a condition waits for its answer, and the branch not taken is never asked', async () => {
  const pages = { A: '{{#if:{{#invoke:M|test}}|{{#invoke:M|yes}}|{{#invoke:M|no}}}}', ...PURE };
  const wiki = await mockWiki({ pages, expand: (call) => /(\w+)\}/.exec(call)[1] });
  expect(bodyOf((await wiki.import()).files['a.md'])).toBe('yes');
  expect(asked(wiki).flat().join()).not.toContain('|no');
});

test("a call that shares the page's variables is sent with their values", async () => {
  const pages = { A: '{{#vardefine:n|5}}{{T}}', 'Template:T': '{{#ask:{{#var:n}}|a=b}}' };
  const wiki = await mockWiki({ pages, expand: () => '<a href="/wiki/A">found</a>' });
  expect(bodyOf((await wiki.import()).files['a.md'])).toBe('[found](./a.html)');
  expect(asked(wiki)).toEqual([['A', '{{#ask:5|a=b}}']]);
});

test("calls that fail only since the batch used up the wiki's time are asked again", async () => {
  const wiki = await mockWiki({ pages: { ...numbered(5, (at) => `{{#invoke:M|f|${at}}}`), ...PURE } });
  const expired = '<strong class="error"><span class="scribunto-error">Time is up.</span></strong>';
  wiki.expand = (call, params) => (callsIn({ params }).indexOf(call) < 2 ? 'fine' : expired);
  const { files } = await wiki.import();
  expect([0, 1, 2, 3, 4].map((at) => bodyOf(files[`p${at}.md`]))).toEqual(Array(5).fill('fine'));
});

test('a call that brings the wiki down costs only itself', async () => {
  const wiki = await mockWiki({ pages: { ...numbered(4, (at) => `{{#invoke:M|f|${at}}}`), ...PURE } });
  wiki.expand = () => 'fine';
  wiki.intercept = atFirst(
    Infinity,
    ({ params }) => params.text?.includes('|f|2'),
    (response) => send(response, 500),
  );
  const { files, problems } = await wiki.import({ retries: 0 });
  expect([1, 2, 3].map((at) => bodyOf(files[`p${at}.md`]))).toEqual(['fine', '{{#invoke:M|f|2}}', 'fine']);
  expect(problems).toMatchObject([
    { message: expect.stringContaining('could not expand {{#invoke:M|f|2}}') },
  ]);
});

test('a wiki that takes no questions is asked once, and imports as an export does', async () => {
  const refuse = (response) => sendJson(response, { error: { code: 'moduledisabled', info: 'It is off.' } });
  const wiki = await mockWiki({
    pages: numbered(3, () => '{{#invoke:M|f}}'),
    intercept: atFirst(9, isQuestion, refuse),
  });
  const { report, problems } = await wiki.import();
  expect(report.pages).toHaveLength(3);
  expect(asked(wiki)).toHaveLength(1);
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining('It is off.') }]);
});
