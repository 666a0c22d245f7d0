import { existsSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mayConnect, reasonToKeepPassword } from '../../../../importers/mediawiki/live/client/addresses.js';
import { ursa } from '../../../support/cli.js';
import { atFirst, mockWiki, send, sendJson } from './mock-wiki.js';
import { listen } from './servers.js';

const isListing = ({ params }) => params.generator !== undefined;
const login = { user: 'Ann@app', password: 'hunter 2&' };

/** Plays the login, and lets only that session in. */
function guarded(wiki, more = () => false) {
  wiki.session = 0;
  wiki.intercept = (request, response) => {
    const { path, params, headers } = request;
    if (more(request, response)) return true;
    if (path !== wiki.api) return false;
    if (params.meta === 'tokens' && wiki.version >= '1.27')
      return sendJson(response, { query: { tokens: { logintoken: 'token' } } });
    if (params.action === 'login' && params.lgtoken !== 'token')
      return sendJson(response, { login: { result: 'NeedToken', token: 'token' } });
    if (params.action === 'login' && params.lgpassword !== login.password)
      return sendJson(response, { login: { result: 'Failed', reason: `"${params.lgpassword}" is wrong.` } });
    if (params.action === 'login')
      return sendJson(
        response,
        { login: { result: 'Success' } },
        { 'Set-Cookie': `s=${wiki.session}; path=/` },
      );
    return headers.cookie !== `s=${wiki.session}` && sendJson(response, { error: { code: 'readapidenied' } });
  };
  return wiki;
}

async function otherServer(handle) {
  const server = await listen(handle);
  onTestFinished(server.close);
  return server;
}

test('requests come one at a time, under our name, with maxlag and the delay', async () => {
  let [open, mostOpen] = [0, 0];
  const wiki = await mockWiki({ files: { 'A.png': 'a' } });
  wiki.intercept = async (request) => {
    mostOpen = Math.max(mostOpen, ++open);
    await new Promise((resolve) => setTimeout(resolve, 5));
    request.answered = performance.now();
    open--;
  };
  await wiki.import({ delay: 0.03, contact: 'ann@example.org' });
  expect(mostOpen).toBe(1);
  for (const [at, { path, params, headers, time }] of wiki.requests.entries()) {
    expect(headers['user-agent']).toMatch(/^ursa-ssg\/\d.*ann@example\.org\)$/);
    if (path === wiki.api) expect(params.maxlag).toBe('5');
    if (at > 0) expect(time - wiki.requests[at - 1].answered).toBeGreaterThan(25);
  }
});

test('lag is waited out for as long as the wiki says', async () => {
  const lagging = (response) => sendJson(response, { error: { code: 'maxlag' } }, { 'Retry-After': '1' });
  const wiki = await mockWiki({ intercept: atFirst(1, isListing, lagging) });
  expect((await wiki.import()).files['index.md']).toContain('Hello.');
  const [refused, repeated] = wiki.requests.filter(isListing);
  expect(repeated.url).toBe(refused.url);
  expect(repeated.time - refused.time).toBeGreaterThan(950);
});

test.each([
  ['0', 4, /asks for fewer requests/],
  ['7200', 1, /come back in 120 minutes/],
])('a wiki that keeps saying "retry after %s" stops the download', async (seconds, tries, message) => {
  const busy = (response) => send(response, 429, { 'Retry-After': seconds });
  const wiki = await mockWiki({ intercept: atFirst(Infinity, isListing, busy) });
  await expect(wiki.import({ retries: 3 })).rejects.toThrow(message);
  expect(wiki.requests.filter(isListing)).toHaveLength(tries);
});

test.each([
  ['a bot check', 403, { 'cf-mitigated': 'challenge' }, /lets only browsers in/],
  ['a refusal', 403, {}, /login wall or a bot check/],
  ['a login page', 200, {}, /web page in place of data/],
])('%s is explained, and no other door is tried', async (_, status, headers, message) => {
  const wall = (response) => send(response, status, headers, '<!DOCTYPE html><html>\n{"a":1}</html>');
  const wiki = await mockWiki({ intercept: atFirst(Infinity, ({ path }) => path.endsWith('.php'), wall) });
  const error = await wiki.import().catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) });
  expect(error.message).toContain('Special:Export');
  expect(wiki.requests).toHaveLength(2);
  expect(existsSync(wiki.output)).toBe(false);
});

test('redirects and answers have their limits', async () => {
  const circle = await mockWiki({
    intercept: (_, response) => send(response, 302, { Location: '/wiki/Again' }),
  });
  await expect(circle.import()).rejects.toThrow('redirects more than 5 times');

  const flood = (response) => send(response, 200, {}, Buffer.alloc(49e6, ' '));
  const wiki = await mockWiki({ intercept: atFirst(1, isListing, flood) });
  await expect(wiki.import()).rejects.toThrow('more than the 48 MB expected');
});

test('slips in the command are refused before any request', async () => {
  const wiki = await mockWiki();
  const withPassword = wiki.address.replace('//', '//ann:hunter2@');
  await expect(wiki.import({ input: withPassword })).rejects.toThrow(
    /^Leave the name and password out[^2]*$/,
  );
  await expect(wiki.import({ login: { user: 'Ann' } })).rejects.toThrow('needs both');
  await expect(wiki.import({ output: undefined })).rejects.toThrow('-o');
  await expect(wiki.import({ inPlace: true })).rejects.toThrow('--in-place');
  await expect(wiki.import({ codeTag: ['a b!'] })).rejects.toThrow('--code-tag');
  await expect(wiki.import({ input: 'dump.xml', update: true })).rejects.toThrow("needs the wiki's address");
  await expect(wiki.import({ input: 'wiki.example.org/wiki/A' })).rejects.toThrow(
    'write https://wiki.example.org',
  );
  expect(wiki.requests).toEqual([]);
});

test('a download that stops exits with 1 and no stack trace', async () => {
  const wiki = await mockWiki({ intercept: atFirst(1, isListing, (response) => send(response, 503)) });
  const { code, stderr } = await ursa([
    'import',
    'mediawiki',
    wiki.address,
    '-o',
    wiki.output,
    '--retries',
    '0',
  ]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^.*has a fault \(HTTP 503\)\.\nThe download has stopped.*goes on from there\.\n$/);
});

describe('a login', () => {
  test.each(['1.39', '1.23'])('is renewed when it ends, on MediaWiki %s', async (version) => {
    const wiki = await mockWiki({ version });
    guarded(
      wiki,
      atFirst(1, isListing, () => void wiki.session++),
    );
    expect((await wiki.import({ login })).files['index.md']).toContain('Hello.');
    expect(wiki.requests.filter(({ params }) => params.lgtoken)).toHaveLength(2);
  });

  test('that fails does not show the password', async () => {
    const wiki = guarded(await mockWiki());
    await expect(wiki.import({ login: { ...login, password: 'oops' } })).rejects.toThrow(
      'login: "…" is wrong.',
    );
  });

  test("gives no cookie to the files' host", async () => {
    const host = await otherServer((_, response) => send(response, 200, {}, 'a'));
    const wiki = guarded(await mockWiki({ files: { 'A.png': 'a' }, fileOrigin: host.origin }));
    expect((await wiki.import({ login })).files['img/a.png']).toBe('a');
    expect(host.requests.map(({ headers }) => headers.cookie)).toEqual([undefined]);
  });

  test.each([
    ['every request', () => true, /password goes only to the address that you give/],
    ['the login', ({ params }) => params.action === 'login', /where nothing was sent/],
  ])('does not follow a redirect of %s to another origin', async (_, matches, message) => {
    const other = await mockWiki();
    const away = (response, { url }) => send(response, 307, { Location: other.origin + url });
    const wiki = guarded(await mockWiki(), atFirst(Infinity, matches, away));
    await expect(wiki.import({ login })).rejects.toThrow(message);
    expect(other.requests.filter(({ method }) => method === 'POST')).toEqual([]);
  });

  test('with a second step points to bot passwords', async () => {
    const asksForCode = (response) => sendJson(response, { clientlogin: { status: 'UI' } });
    const wiki = await mockWiki();
    guarded(
      wiki,
      atFirst(1, ({ params }) => params.action === 'clientlogin', asksForCode),
    );
    await expect(wiki.import({ login: { ...login, user: 'Ann' } })).rejects.toThrow('Special:BotPasswords');
  });
});

// Nothing below connects anywhere.
describe('the rules for addresses', () => {
  const [PUBLIC, PUBLIC_6] = ['203.0.113.7', '2001:db8::7'];

  test.each(
    `127.0.0.1 127.9.9.9 ::1 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 100.64.0.1 169.254.1.1 0.0.0.0 ::
    fd00::1 fe80::1%eth0 224.0.0.1 ::ffff:127.0.0.1 ::ffff:a01:203 64:ff9b::a01:203 2002:a01:203::`.split(
      /\s+/,
    ),
  )('a public wiki cannot send us to %s', (address) => {
    expect(mayConnect(PUBLIC, address)).toBe(false);
    expect(mayConnect(PUBLIC_6, address)).toBe(false);
  });

  test('a wiki can send us to public addresses, and to those as near as its own', () => {
    for (const address of ['198.51.100.1', PUBLIC_6, '::ffff:198.51.100.1', '64:ff9b::c633:6401'])
      expect(mayConnect(PUBLIC, address)).toBe(true);
    expect(mayConnect('192.168.1.1', '10.1.2.3')).toBe(true);
    expect(mayConnect('192.168.1.1', '127.0.0.1')).toBe(false);
    expect(mayConnect('127.0.0.1', '::1')).toBe(true);
    expect(mayConnect('127.0.0.1', '169.254.1.1')).toBe(false);
  });

  test.each([
    ['https://wiki.example/', 'https://wiki.example/api.php', PUBLIC, false, undefined],
    ['http://wiki.example/', 'https://wiki.example/api.php', PUBLIC, false, undefined],
    ['http://wiki.example/', 'http://wiki.example/api.php', '127.0.0.1', false, undefined],
    ['http://wiki.example/', 'http://wiki.example/api.php', PUBLIC, true, undefined],
    ['http://wiki.example/', 'http://wiki.example/api.php', PUBLIC, false, 'unencrypted'],
    ['http://wiki.example/', 'http://wiki.example/api.php', '192.168.1.1', false, 'unencrypted'],
    ['https://wiki.example/', 'http://wiki.example/api.php', PUBLIC, true, 'only to the address'],
    ['https://wiki.example/', 'https://other.example/api.php', PUBLIC, true, 'only to the address'],
  ])(
    'a password for %s, with its API at %s on %s and the flag %s: %s',
    (typed, api, address, flag, reason) => {
      const given = reasonToKeepPassword(new URL(typed), new URL(api), address, flag);
      expect(given).toEqual(reason && expect.stringContaining(reason));
    },
  );
});
