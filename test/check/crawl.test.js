import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { checkLinks } from '../../src/check/check-links.ts';
import { tempFolder } from '../support/files.js';
import { buildSite } from '../support/site.js';
import { links, mockSite, redirect, sendHtml, status, statuses } from './mock-site.js';

describe('a running site', () => {
  test('each URL is fetched once, and each broken link names the pages that hold it', async () => {
    const site = await mockSite({
      '/': links('a', 'b', 'gone#x', 'moved'),
      '/a': links('/', 'b#top', 'gone', 'fault'),
      '/b': links('a', 'http://['),
      '/moved': redirect('/b'),
      '/fault': status(500),
    });
    const at = (path) => site.url + path;
    expect(await checkLinks({ target: site.url })).toEqual({
      checked: 6,
      broken: [
        { url: at('fault'), status: 500, from: [at('a')] },
        { url: at('gone'), status: 404, from: [at(''), at('a')] },
        { url: 'http://[', status: 'invalid URL', from: [at('b')] },
      ],
      unfriendly: [],
      unverified: [],
      missing: [],
    });
    expect(site.requests).toHaveLength(6);
  });

  test('requests run in parallel, up to the limit', async () => {
    const waiting = [];
    let most = 0;
    const site = await mockSite({
      '/': links(...'abcdefghi'),
      '*': (_request, response) => {
        most = Math.max(most, waiting.push(response));
        if (waiting.length === 3) setTimeout(() => waiting.splice(0).forEach((held) => held.end()), 20);
      },
    });
    expect((await checkLinks({ target: site.url, concurrency: 3 })).broken).toEqual([]);
    expect(most).toBe(3);
  });

  test('links are resolved against the address after a redirect', async () => {
    const site = await mockSite({
      '/': links('barn', 'utf8'),
      '/barn': redirect('/barn/'),
      '/barn/': links('hay.html'),
      '/barn/hay.html': 'Dry.',
      '/utf8': redirect(Buffer.from('/é').toString('latin1')),
      '/%C3%A9': 'Found.',
    });
    expect((await checkLinks({ target: site.url })).broken).toEqual([]);
    expect(site.requests).toContain('GET /barn/hay.html');
  });

  test.each(['wiki/', 'wiki'])('a crawl from /%s stays under that folder', async (start) => {
    const other = await mockSite({});
    const site = await mockSite({
      '/wiki': redirect('/wiki/'),
      '/wiki/': links('../shop', '/wiki-old/', other.url, 'out', 'gone'),
      '/wiki/out': redirect(other.url),
    });
    expect(statuses((await checkLinks({ target: site.url + start })).broken)).toEqual({ '/wiki/gone': 404 });
    expect(site.requests.filter((line) => !/ \/wiki(\/|$)/.test(line))).toEqual([]);
    expect(other.requests).toEqual([]);
  });

  test('fragments match as written or decoded, also after a redirect or a refresh', async () => {
    const sound = [
      '#a%2Fb',
      '#%C3%BC',
      '#',
      '#top',
      '#:~:text=x',
      'old#ü',
      'fixed#no',
      'stub#ü',
      'pdf#page=2',
    ];
    const site = await mockSite({
      '/': `<p id="a%2Fb"><a name="ü"></a>${links(...sound, '#none', 'old#Ü', 'stub#none')}`,
      '/old': redirect('/'),
      '/fixed': redirect('/#top'),
      '/stub': '<meta http-equiv="refresh" content="0; url=/">',
      '/pdf': status(200, { 'Content-Type': 'application/pdf' }),
    });
    expect(statuses((await checkLinks({ target: site.url })).broken)).toEqual({
      '/#none': 'missing anchor',
      '/old#%C3%9C': 'missing anchor',
      '/stub#none': 'missing anchor',
    });
  });

  test('unfriendly paths are reported, but not queries, fragments or the starting folder', async () => {
    const site = await mockSite({
      '/My_Site/': links(
        'Big.html#top',
        'a b/',
        'a_b',
        'fine-1.html?Q=A#TOP',
        'Москва/東京-हिन्दी.html',
        'café',
        'я я',
      ),
      '*': links('#top'),
    });
    const target = `${site.url}My_Site/`;
    const expected = ['%D1%8F%20%D1%8F', 'Big.html', 'a%20b/', 'a_b'].map((path) => ({
      url: target + path,
      from: [target],
    }));
    expect((await checkLinks({ target })).unfriendly).toEqual(expected);
  });

  test('ignored URLs are neither fetched nor reported', async () => {
    const site = await mockSite({ '/': links('Old Maps/a', 'x/1.pdf', 'y/1.pdf', '#L12') });
    const report = await checkLinks({ target: site.url, ignore: ['Old Maps', '/x/*.pdf', '#L'] });
    expect(statuses(report.broken)).toEqual({ '/y/1.pdf': 404 });
    expect(report.unfriendly).toEqual([]);
    expect(site.requests).toEqual(['GET /', 'GET /y/1.pdf']);
  });

  test('a compressed page is read', async () => {
    const headers = { 'Content-Type': 'text/html', 'Content-Encoding': 'gzip' };
    const site = await mockSite({
      '/': (_ask, to) => to.writeHead(200, headers).end(gzipSync(links('gone'))),
    });
    expect(statuses((await checkLinks({ target: site.url })).broken)).toEqual({ '/gone': 404 });
  });

  test('a password in the URL goes to that site alone, and stays out of the report', async () => {
    const seen = [];
    const note = (html) => (request, response) => {
      seen.push(request.headers.authorization);
      sendHtml(response, html);
    };
    const other = await mockSite({ '/': note('') });
    const site = await mockSite({ '/': note(links('gone', other.url)) });
    const report = await checkLinks({ target: site.url.replace('//', '//ann:s%40ge@'), external: true });
    expect(seen).toEqual([`Basic ${btoa('ann:s@ge')}`, undefined]);
    expect(report.broken).toEqual([{ url: `${site.url}gone`, status: 404, from: [site.url] }]);
  });

  test('a start that is missing is broken, and one that leaves the site is refused', async () => {
    const site = await mockSite({ '/away/': redirect('/login') });
    expect((await checkLinks({ target: site.url })).broken).toEqual([
      { url: site.url, status: 404, from: [] },
    ]);
    await expect(checkLinks({ target: `${site.url}away/` })).rejects.toThrow(`redirects to ${site.url}login`);
  });

  test('a signal ends a crawl that is waiting', async () => {
    const stop = new AbortController();
    const site = await mockSite({ '/': links('slow'), '/slow': () => stop.abort() });
    const crawl = checkLinks({ target: site.url, signal: stop.signal, timeout: 1000 });
    await expect(crawl).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('a folder', () => {
  test('is served without guessing; unlinked pages are checked, and dot folders are not', async () => {
    const folder = tempFolder({
      'index.html': links('F%23%20minor.html', 'sub', 'lonely', '.ursa-files'),
      'F# minor.html': '<a data-missing="Coda">',
      'sub/index.html': '',
      'lonely.html': '<img src="gone.png"><a data-missing="Coda">',
      '.git/x.html': links('never'),
      '.ursa-files': '',
    });
    const report = await checkLinks({ target: folder });
    expect(statuses(report.broken)).toEqual({ '/.ursa-files': 404, '/gone.png': 404, '/lonely': 404 });
    expect(report.missing).toEqual([
      {
        target: 'Coda',
        from: ['http://site.localhost/F%23%20minor.html', 'http://site.localhost/lonely.html'],
      },
    ]);
  });

  test('a generated site is sound, though anchors in its locked pages cannot be seen', async () => {
    const site = await buildSite({
      'index.md': '[Plot](plot.md#twist) [[Unwritten]]',
      'plot.md': '---\npassword: sage\n---\n## Twist',
    });
    const report = await checkLinks({ target: site.output });
    expect(report).toMatchObject({ broken: [], unfriendly: [], missing: [{ target: 'Unwritten' }] });
    expect(statuses(report.unverified)).toEqual({ '/plot.html#twist': 'anchor in a locked page' });
  });

  test('what is no built site is refused', async () => {
    const folder = tempFolder({ 'a.md': 'Source.' });
    await expect(checkLinks({ target: folder })).rejects.toThrow('holds no HTML pages');
    await expect(checkLinks({ target: `${folder}/a.md` })).rejects.toThrow('is a file');
    await expect(checkLinks({ target: `${folder}/typo` })).rejects.toThrow('neither a folder nor a URL');
  });
});
