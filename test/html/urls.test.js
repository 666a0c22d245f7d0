import { expect, test } from 'vitest';
import { urlsInHtml, urlsInStyle } from '../../src/html/urls.ts';
import { plainPicture } from '../pictures/support.js';
import { buildSite } from '../support/site.js';

const asWritten = (text, urls) => urls.map(({ url, start, end }) => [url, text.slice(start, end)]);

test('CSS has URLs in url(), @import and image-set(), and none in comments or other strings', () => {
  const css = String.raw`@import/**/"a.css"; @import url( b.css ) print; /* url(no.png) "*/
    p { content: "url(no.png) /*"; background: URL('c d.png'), url(e\(1\).png), url(\66 .png); font: "No" }
    q { background: image-set("g.png" 1x, url("h.png") type("image/png"), 'i.png' 2x); --curl(no): 1 }`;
  expect(asWritten(css, urlsInStyle(css))).toEqual([
    ...['a.css', 'b.css', 'c d.png'].map((url) => [url, url]),
    ['e(1).png', 'e\\(1\\).png'],
    ['f.png', '\\66 .png'],
    ...['g.png', 'h.png', 'i.png'].map((url) => [url, url]),
  ]);
});

test('HTML has them in attributes and styles, each found where it is written', () => {
  const html = `<!-- <img src=no.png> --><script>'<img src=no.png>'</script><p title="src='no.png'" data=no>
    <meta http-equiv=Refresh content="0; url='a.html'"><IMG SRC=" b&amp;c.png " srcset="d,e.png 2x,f.png, g.png">
    <p style="color:red;background:url(&quot;h.png&quot;)"><style>p{background:url(i.png)}</style>`;
  expect(asWritten(html, urlsInHtml(html).urls)).toEqual([
    ['a.html', 'a.html'],
    ['b&c.png', 'b&amp;c.png'],
    ...['d,e.png', 'f.png', 'g.png', 'h.png', 'i.png'].map((url) => [url, url]),
  ]);
});

test('a build reads them so too', async () => {
  const picture = await plainPicture(2, 2).png().toBuffer();
  const site = await buildSite({
    'p.md': '![[sub/q]]',
    'sub/q.md':
      '<img srcset="a,b.png 2x" alt="">\n\n<p style="background:url(m\\(1\\).png)">\n\n<style>\np{background:url("a,b.png")}\n</style>',
    'sub/a,b.png': picture,
    'sub/m(1).png': picture,
    'style.css': '/* body{background:url(gm/map.png)} */',
    'gm/config.json': '{"password": "x"}',
    'gm/map.png': 'walrusword',
  });
  expect(site.messages.filter((message) => !message.startsWith('gm'))).toEqual([]);
  expect(site.article('p.html')).toContain('srcset="sub/a%2Cb.png 2x"');
  expect(site.article('p.html')).toContain(`style="background:url('sub/m(1).png')"`);
  expect(site.article('p.html')).toContain('p{background:url("sub/a%2Cb.png")}');
  expect(site.filesHolding('walrusword')).toEqual([]);
});
