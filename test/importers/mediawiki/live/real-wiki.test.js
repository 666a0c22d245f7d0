// The tests share one wiki, and run in order: the later ones change it.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { importMediaWiki } from '../../../../dist/index.js';
import { startUrsa, ursa } from '../../../support/cli.js';
import { listFiles, readFiles, tempFolder } from '../../../support/files.js';
import { bodyOf } from '../../../support/mediawiki.js';
import { emptyWiki, MEDIAWIKI, picture, startWiki } from './real-wiki.js';
import { notesIn } from './servers.js';

const git = (folder, ...args) => execFileSync('git', ['-C', folder, ...args], { encoding: 'utf8' }).trim();

describe.skipIf(!MEDIAWIKI)('a real MediaWiki', () => {
  let wiki, first, result, firstRequests;
  const questions = (requests) =>
    requests.filter(({ params }) => params.action === 'expandtemplates').map(({ params }) => params);
  const copyOfFirst = () => {
    const output = tempFolder();
    cpSync(first, output, { recursive: true });
    return output;
  };

  beforeAll(async () => {
    wiki = await startWiki();
    await wiki.act({ action: 'revisiondelete', type: 'revision', ids: 3, hide: 'content|user' });
    first = join(wiki.folder, 'first');
    wiki.requests.length = 0;
    result = await importMediaWiki({ input: wiki.address, output: first, gitHistory: true });
    firstRequests = [...wiki.requests];
  });
  beforeEach(() => {
    wiki.requests.length = 0;
    wiki.intercept = undefined;
  });
  afterAll(() => wiki?.close());

  test("pages are read with the wiki's own aliases, magic words and prefixes", () => {
    const notes = notesIn(first);
    expect(result.problems).toEqual([]);
    expect(notes['index.md']).toContain(
      'See [Newt](./newt.html), [the boots](./hilfe-boots.html) and [atlas:Fen](https://atlas.example/Fen).',
    );
    expect(notes['index.md']).not.toContain('Accueil');
    expect(notes['newt.md']).toContain('live in mud.');
    expect(notes['eft.md']).toContain('redirect: ./newt.html');
  });

  test('the wiki runs Lua and extensions, also in footnotes and infoboxes', () => {
    const notes = notesIn(first);
    expect(bodyOf(notes['toad.md'])).toBe(
      'NEWTS! fear toads. This is Toad. A|B A|B\n\n- To [Newt](./newt.html)',
    );
    expect(notes['newt.md']).toContain('This is Newt.');
    expect(notes['newt.md']).toContain('[^1]: A SOURCE');
    expect(notes['newt.md']).toMatch(/\| Legs \| 4 +\|/);
    expect(notes['bog.md']).toContain('The page Toad is 110 bytes long.');
  });

  test('an answer is untrusted, and a module that fails is named', () => {
    expect(notesIn(first)['bog.md']).toContain(
      '{{#invoke:Text|broken|kept}} \\<script>alert(1)\\</script>**bold** {{Plain|unexpanded}}',
    );
    const notes = result.report.notes.filter(({ source }) => source === 'Bog');
    expect(notes.map(({ message }) => message)).toContainEqual(expect.stringMatching(/too: .*out of peat/));
    expect(notes.map(({ kind }) => kind)).not.toContain('missing-template');
  });

  test('only what cannot be expanded is asked, and once where the page does not matter', () => {
    const asked = questions(firstRequests);
    const holding = (call) => asked.filter(({ text }) => text.includes(call));
    expect(holding('{{Plain')).toEqual([]);
    expect(holding('{{Beast')).toEqual([]);
    expect(holding('{{Shout|newts').map(({ text }) => text.split('{{Shout|newts').length)).toEqual([2]);
    expect(holding('{{Shout|newts')[0].text).toContain('{{#invoke:Count|double|2}}');
    expect(holding('{{Here}}').map(({ title }) => title)).toEqual(expect.arrayContaining(['Newt', 'Toad']));
  });

  test('uploads and the shared files in use come with their credits', () => {
    expect(listFiles(join(first, 'img'))).toEqual(['heron.png', 'newt.png', 'old-map.png']);
    expect(readFileSync(join(first, 'img/heron.png'))).toEqual(picture('heron'));
    const notes = notesIn(first);
    expect(notes['credits.md']).toMatch(/\| Heron.png +\| A \\\*painter\\\* +\| CC0 +\|/);
    expect(notes['credits.md']).toMatch(/Datei:Newt.png\) +\| The warden +\| cc-by-4.0 +\|/);
    expect(notes['footer.md']).toBe(
      `From [Moorwiki](${wiki.origin}/wiki/Hauptseite). Licence: [CC BY-SA 4.0](https://licences.example/by-sa). [File credits](./credits.html).\n`,
    );
  });

  test('history becomes commits, without the hidden revision', () => {
    expect(git(first, 'log', '--format=%as', '--', 'newt.md').split('\n')).toEqual([
      '2020-01-04',
      '2020-01-02',
    ]);
    expect(git(first, 'status', '--porcelain')).toBe('');
  });

  test('the backup converts again without the wiki, and MediaWiki loads it', async () => {
    const output = tempFolder();
    await importMediaWiki({ input: join(first, '.import/wiki'), output, gitHistory: true });
    expect(wiki.requests).toEqual([]);
    expect(notesIn(output)).toEqual(notesIn(first));

    const restored = emptyWiki(wiki.folder);
    onTestFinished(restored.remove);
    restored.maintain('importDump', '--no-updates', join(first, '.import/wiki/export.xml'));
    const dumped = restored.maintain('dumpBackup', '--full', '--quiet');
    const count = (xml) => xml.match(/<revision>/g).length;
    expect(count(dumped)).toBe(count(readFileSync(join(first, '.import/wiki/export.xml'), 'utf8')));
    expect(dumped).toContain('{{Beast|name=Newt|legs=2}}');
  });

  test('an import that is killed three times equals one that is not, and fetches nothing twice', async () => {
    const output = tempFolder();
    const command = ['import', 'mediawiki', wiki.address, '-o', output, '--git-history'];
    const fatal = [
      ({ params }) => params.gapnamespace === '10',
      ({ path }) => path.endsWith('Old_map.png'),
      ({ params }) => params.title === 'Toad',
    ];
    for (const isFatal of fatal) {
      const { child, finished } = startUrsa(command);
      wiki.intercept = (request) => isFatal(request) && wiki.requests.pop() && child.kill('SIGKILL');
      expect((await finished).code).toBe(null);
    }
    wiki.intercept = undefined;
    expect(await ursa(command)).toMatchObject({ code: 0, stderr: '' });

    const all = (folder) => Object.entries(readFiles(folder)).filter(([path]) => !path.startsWith('.git/'));
    expect(all(output)).toEqual(all(first));
    expect(git(output, 'rev-parse', 'HEAD')).toBe(git(first, 'rev-parse', 'HEAD'));
    const fetched = wiki.requests.filter(({ path, params }) => !params.meta && !path.startsWith('/wiki/'));
    const distinct = new Set(fetched.map(({ url, body }) => url + body));
    expect(distinct.size).toBe(fetched.length);
  });

  test('an update fetches only the changes, keeps edited files, and equals a fresh import', async () => {
    const output = copyOfFirst();
    appendFileSync(join(output, 'bog.md'), 'My own line.\n');
    await wiki.act({ action: 'edit', title: 'Bog', text: 'Drained.' });
    await wiki.act({ action: 'edit', title: 'Hauptseite', appendtext: '\n\n[[Datei:Old map.png]]' });
    await wiki.act({ action: 'move', from: 'Hilfe:Boots', to: 'Hilfe:Waders', noredirect: 1 });
    await wiki.act({ action: 'move', from: 'Datei:Old map.png', to: 'Datei:Chart.png' });
    await wiki.act({ action: 'delete', title: 'Peat' });
    await wiki.act({ action: 'edit', title: 'Vorlage:Shout', text: '{{#invoke:Text|shout}} (loudly)' });
    await wiki.act({
      action: 'edit',
      title: 'Modul:Place/name',
      text: "return function() return 'Away.' end",
    });
    wiki.requests.length = 0;

    const { problems } = await importMediaWiki({ input: wiki.address, output, update: true });
    expect(problems).toMatchObject([{ file: 'bog.md', message: expect.stringContaining('you edited') }]);
    const revisions = wiki.requests.flatMap(({ params }) => params.revids?.split('|') ?? []);
    expect(Math.min(...revisions)).toBeGreaterThan(20);
    expect(wiki.requests.filter(({ path }) => path.endsWith('.png'))).toEqual([]);
    expect(JSON.stringify(questions(wiki.requests))).not.toContain('Count');

    const fresh = tempFolder();
    await importMediaWiki({ input: wiki.address, output: fresh, gitHistory: true });
    const [updated, expected] = [notesIn(output), notesIn(fresh)];
    expect(updated['bog.md']).toContain('My own line.');
    expect(updated['toad.md']).toContain('NEWTS! (loudly) fear toads. Away.');
    expect(Object.keys(updated)).toEqual(expect.arrayContaining(['img/chart.png', 'img/old-map.png']));
    expect(updated).not.toHaveProperty(['peat.md']);
    const apart = { 'bog.md': '', '.import/report.json': '' };
    expect({ ...updated, ...apart }).toEqual({ ...expected, ...apart });
    for (const file of ['export.xml', 'answers.jsonl', 'uploads.jsonl']) {
      const [ours, theirs] = [output, fresh].map((root) =>
        readFileSync(join(root, '.import/wiki', file), 'utf8'),
      );
      expect(ours).toBe(theirs);
    }

    expect(git(output, 'status', '--porcelain')).toBe('M bog.md');
    expect(git(output, 'log', '--format=%an', '--', 'index.md').split('\n')).toEqual([
      'Anonymous',
      'old Warden',
    ]);
    git(output, 'merge-base', '--is-ancestor', git(first, 'rev-parse', 'HEAD'), 'HEAD');
  });

  test('a private wiki asks for a login, and imports with its uploads', async () => {
    wiki.makePrivate();
    const output = join(tempFolder(), 'notes');
    const options = { input: wiki.address, output };
    await expect(importMediaWiki(options)).rejects.toThrow(/private or closed. Set URSA_WIKI_USER/);
    const wrong = { user: 'Reader', password: 'not this one' };
    await expect(importMediaWiki({ ...options, login: wrong })).rejects.toThrow(/refused the login/);

    const byBot = await importMediaWiki({ ...options, login: wiki.bot, gitHistory: true });
    expect(byBot.problems[0].message).toContain('A bot password opens no private uploads');
    expect(notesIn(output)['toad.md']).toContain('NEWTS!');

    const env = { URSA_WIKI_USER: wiki.account.user, URSA_WIKI_PASSWORD: wiki.account.password };
    writeFileSync(join(output, '.import/wiki/export.xml'), '');
    const run = await ursa(['import', 'mediawiki', wiki.address, '-o', output, '--update'], { env });
    expect(run).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringContaining('public unless you lock'),
    });
    expect(readFileSync(join(output, 'img/newt.png'))).toEqual(picture('newt'));

    // The account is shown the hidden revision, with a flag beside it.
    const written = JSON.stringify([readFiles(output), run, wiki.requests.map(({ url }) => url)]);
    expect(written).toContain('First draft.');
    for (const secret of [wiki.account.password, wiki.bot.password, 'phone number'])
      expect(written).not.toContain(secret);
  });
});
