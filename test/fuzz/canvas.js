// Any JSON is drawn or refused as input. Only a card's Markdown may bring HTML, and no number is lost on the way.
import { parseFragment } from 'parse5';
import { canvasHtml } from '../../src/canvas/canvas-html.js';
import { readCanvas } from '../../src/canvas/read-canvas.js';
import { PageOutline } from '../../src/page/page-outline.js';
import { fillSlots } from '../../src/page/parsed-page.js';
import { InputError } from '../../src/problems/problems.js';
import { checkHarmless } from '../support/harmless.js';

const KEYS = `id type x y width height color file subpath url label background backgroundStyle fromNode toNode fromSide toEnd`;
const VALUES = [
  'a',
  'text',
  'file',
  'link',
  'group',
  'top',
  'a.png',
  '"><script>',
  'javascript:a',
  '#fff;url(a)',
];
const CARD = '{"id":"a","type":"group","x":0,"y":0,"width":9,"height":9';
const ARROW = '{"fromNode":"a","toNode":"a"';

function checkCanvas(text) {
  try {
    const html = canvasHtml(
      readCanvas(text, () => {}),
      new PageOutline('a.canvas'),
      {},
    );
    if (/NaN|undefined|Infinity/.test(html)) throw new Error('a number is lost');
    checkHarmless(parseFragment(fillSlots(html, () => '').replace(/<\/?svg/g, '<span')));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

export default {
  name: 'canvas',
  tokens: [
    ...KEYS.split(' ').flatMap((key) =>
      [...VALUES, 0, -5, 1e99, null, [], {}].map((value) => `,"${key}":${JSON.stringify(value)}`),
    ),
    ...[`},${CARD}`, `},${ARROW}`, '\n', '"', '}', '['],
  ],
  check(text) {
    checkCanvas(text);
    checkCanvas(`{"nodes":[${CARD}},${CARD}${text}}],"edges":[${ARROW}${text}}]}`);
  },
};
