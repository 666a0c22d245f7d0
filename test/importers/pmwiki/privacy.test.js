// Every word that must stay private starts with "walrus". Comments, which stay in the Markdown alone, have "hush".
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { generate } from '../../../dist/index.js';
import { readFiles } from '../../support/files.js';
import { importFolder, importWiki, wikiFolder } from './wiki.js';

const SECRET =
  '(:title walrusTitle:)(:description walrusAbout:)(:Summary:walrusSummary:)\nCode: walrusCode\n[[#part]]walrusText [[!WalrusKind]] [[WalrusLink]] (:walrusrecipe:)\n* [[Main.HomePage|walrusStop]]\nAttach:walrus-own.png Attach:pay.png Attach:walrus.txt Attach:walrus.html Attach:style.css Attach:script.js';
const HASH = '$1$walrus$hash';
const PRYING = (page) => `
(:include ${page}:) (:include ${page}#part:) (:include ${page} lines=2:)
{${page}$Title} {${page}$Titlespaced} {${page}$Description} {${page}$:Code} {${page}$:Summary}
{${page}$LastModifiedBy} {${page}$LastModifiedSummary} {${page}$PasswdRead} {(toupper "{${page}$:Code}")}
[[${page}|+]] <<|[[${page}|+]]|>> ^|${page}|^
(:pagelist trail=${page}:) (:pagelist fmt=${page}#part:)
(:markup:)[=(:include ${page}:)=]`;

const PAGES = {
  'Main.HomePage': {
    host: '203.0.113.7',
    agent: 'walrusAgent',
    author: '203.0.113.7',
    passwdedit: HASH,
    title: 'walrusStoredTitle',
    text: `Public words {$LastModifiedHost} {$LastModifiedBy}
${['Main.Secret', 'Staff.Pay', 'Site.AuthUser', 'SiteAdmin.Notes', 'Site.AllRecentChanges', 'Broken.Page'].map(PRYING).join('')}
(:pagelist fmt=#include:) (:pagelist fmt=#titlesummary:) (:pagelist fmt=#description:) (:attachlist:)
(:include Main.Hiding:) (:include Hiding#part:) (:include Hiding lines=3..4:) {Hiding$:Code} <<|Main.Hiding|>> [[Attach:Staff./pay.png|pay]] Attach:open.png
(:if false:)(:title walrusStoredTitle:)(:ifend:)`,
  },
  'Main.Hiding': `Shown
(:if auth edit:)
Code: walrusCode
[[#part]]walrusEditors (:Summary:walrusHidden:)(:description walrusHidden:) Attach:walrus-editors.png(:ifend:)
(:if authgroup staff:)walrusStaff(:ifend:) (:if [auth admin]:)walrusAdmin(:ifend:)
%comment% hushSpan [[!HushKind]]
%hidden% walrusSpan [[WalrusPage]] [[!WalrusKind]] (:walrusrecipe:)
(:comment hushComment:) (:Note:walrusVariable:)
>>comment<<
* [[HushStop]]
>>display=none<<
walrusBlock (:description walrusHidden:)
* [[WalrusStop]]
* [[HomePage]]
* [[Hiding|walrusLabel]]
(:table:)
(:cell:)walrusCell
>><<
||style="display:none"
||walrusRow ||
!! %block hidden% walrusHeading
%fromconfig% walrusStyled`,
  'Main.Secret': { passwdread: HASH, author: 'walrusAuthor', csum: 'walrusChange', text: SECRET },
  'Main.Secret,del-1200000000': 'walrusDeleted',
  'Main.Forward': '(:redirect Main.Secret:)walrusBehindRedirect',
  'Staff.GroupAttributes': { passwdread: 'id:ann' },
  'Staff.Pay': SECRET,
  'Staff.GroupHeader': 'walrusHeader',
  'Staff.SideBar': '* walrusMenu',
  'Staff.Open': { passwdread: '@nopass', text: 'Open to all' },
  'Broken.GroupAttributes': Buffer.from('cut off'),
  'Broken.Page': SECRET,
  'Members.GroupHeader': '(:if authid:)',
  'Members.GroupFooter': 'walrusFooter(:ifend:)',
  'Members.List': 'Names',
  'Own.Page': SECRET,
  'Site.AuthUser': `ann: ${HASH}`,
  'Site.AllRecentChanges': '* [[Main.Secret]] walrusChange',
  'Site.SideBar': `* [[Main.HomePage]]\n* [[Main.Secret|+]]\n(:if auth admin:)\n* [[WalrusAdmin]]\n(:if:)${PRYING('Staff.Pay')}`,
  'SiteAdmin.Notes': SECRET,
};
const FILES = {
  'local/config.php': "<?php $WikiStyle['fromconfig']['display'] = 'none';",
  'local/Own.php': "<?php $DefaultPasswords['read'] = pmcrypt('walrusPassword');",
  'uploads/Main/open.png': 'public',
  'uploads/Main/open.png,1200000000': 'walrusReplaced',
  'uploads/Main/walrus-own.png': 'walrusUpload',
  'uploads/Main/walrus-editors.png': 'walrusUpload',
  'uploads/Main/walrus-unlinked.png': 'walrusUpload',
  'uploads/Staff/walrus.txt': 'walrusUpload',
  'uploads/Staff/walrus.html': 'walrusUpload',
  'uploads/Staff/style.css': 'walrusUpload',
  'uploads/Staff/script.js': 'walrusUpload',
  'uploads/Staff/pay.png': 'walrusUpload',
};

const leaksIn = (files) => [...new Set(JSON.stringify(files).match(/walrus[\w-]*|203\.0\.113\.7/gi))];
const commentsIn = (files) => JSON.stringify(files).match(/hush\w*/gi) ?? [];

describe('nothing private surfaces', () => {
  test.each([{}, { allPages: true }])('in the files or the report, with %o', async (options) => {
    const { files, report, problems } = await importWiki(PAGES, { files: FILES, ...options });
    expect(leaksIn([files, problems])).toEqual([]);
    expect(files['index.md']).toContain('Public words');
    expect(files['staff/open.md']).toContain('Open to all');
    expect(files['members/list.md']).not.toContain('Names');
    expect(Object.keys(files).filter((file) => file.startsWith('uploads/'))).toEqual([
      'uploads/main/open.png',
    ]);
    expect(report.skipped).toContainEqual({ source: 'Main.Secret', reason: 'read-protected' });
  });

  test('in the zip file', async () => {
    const folder = wikiFolder(PAGES, FILES);
    const zip = join(folder, 'wiki.zip');
    await importFolder(folder, { target: 'outline', zip, allPages: true });
    const entries = Object.entries(unzipSync(readFileSync(zip)));
    expect(entries.map(([name]) => name)).toContain('Main/HomePage.md');
    const texts = entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]);
    expect([...leaksIn(texts), ...commentsIn(texts)]).toEqual([]);
  });

  test('in the site, the report or the repository, when protected pages are locked', async () => {
    const options = { files: FILES, protectedPassword: '0123', gitHistory: true };
    const { files, folder, output, report } = await importWiki(PAGES, options);
    expect(files['staff/pay.md']).toMatch(/password: '0123'[^]*walrusTitle[^]*walrusText/);
    expect(files['staff/pay.md']).toContain('(../locked_uploads/pay.png)');
    expect(files['locked_uploads/pay.png']).toBe('walrusUpload');
    expect(leaksIn({ ...report, digests: undefined })).toEqual([]);
    const git = (...args) => execFileSync('git', ['-C', output, ...args], { encoding: 'utf8' });
    expect(leaksIn(git('log', '-p', '--format=fuller'))).toEqual([]);
    expect(git('log', '-p')).not.toContain('0123');
    expect(git('status', '--porcelain')).toBe('');

    await generate({ source: output, output: join(folder, 'site') });
    const site = readFiles(join(folder, 'site'));
    expect(site).toHaveProperty(['staff/pay.html']);
    expect([...leaksIn(site), ...commentsIn([site, files['.import/report.json']])]).toEqual([]);
    // Its folder keeps a file back once no page uses it.
    rmSync(join(output, 'staff/pay.md'));
    await generate({ source: output, output: join(folder, 'site') });
    expect(leaksIn(readFiles(join(folder, 'site')))).toEqual([]);
    expect(files['main/hiding.md']).toContain('hushComment');
  });
});

describe('a read password', () => {
  test.each([
    ["$DefaultPasswords['read'] = pmcrypt('a#b');", false],
    ['$DefaultPasswords["read"] = array(\'id:*\');', false],
    ["$DefaultPasswords = array('edit' => '', 'read' => '@lock');", false],
    ["# $DefaultPasswords['read'] = 'x';\n/* $DefaultPasswords['read'] = 'x'; */", true],
    ["$DefaultPasswords['read'] = '';\n$DefaultPasswords['edit'] = 'x';", true],
  ])('in config.php: %s', async (code, isPublic) => {
    const { files } = await importWiki(
      { 'Main.HomePage': 'a' },
      { files: { 'local/config.php': `<?php\n${code}` } },
    );
    expect('index.md' in files).toBe(isPublic);
  });

  test('for the whole site can be set aside, and those of pages still hold', async () => {
    const pages = { 'Main.HomePage': 'a', 'Main.Secret': { passwdread: '@lock', text: 'b' } };
    const files = { 'local/config.php': "<?php $DefaultPasswords['read'] = 'x';" };
    expect((await importWiki(pages, { files })).hints[0]).toContain('--ignore-site-password');
    const { report } = await importWiki(pages, { files, ignoreSitePassword: true });
    expect(report.pages.map(({ source }) => source)).toEqual(['Main.HomePage']);
  });
});

test('an upload that no page names is copied only where no protected page may own it', async () => {
  const pages = {
    'Main.HomePage': '%comment%Attach:hidden.png',
    'Mixed.A': 'a',
    'Mixed.B': { passwdread: '@lock', text: 'b' },
  };
  const names = [
    'Main/spare.png',
    'Main/hidden.png',
    'Mixed/spare.png',
    'Mixed/A/a.png',
    'Mixed/B/b.png',
    'Gone/x.png',
    'flat.png',
  ];
  const { files } = await importWiki(pages, {
    files: Object.fromEntries(names.map((name) => [`uploads/${name}`, 'x'])),
  });
  expect(Object.keys(files).filter((file) => file.startsWith('uploads/'))).toEqual([
    'uploads/main/spare.png',
    'uploads/mixed/a/a.png',
  ]);
});

test('a variable in a false conditional is shown where a page asks for it, but is no front matter', async () => {
  const text =
    '(:if false:)\nCrop: peas\n(:ifend:)\n>>comment<<\n(:Summary:walrus:)\n>><<\nWe grow {$:Crop}.';
  const { files } = await importWiki({ 'Main.HomePage': text });
  expect(files['index.md']).toBe('---\ntitle: HomePage\n---\n\nWe grow peas.\n');
});

test('an earlier import of a page that is protected now is named', async () => {
  const { output } = await importWiki({ 'Main.HomePage': 'Hi', 'Main.Plan': 'walrus' });
  const folder = wikiFolder({ 'Main.HomePage': 'Hi', 'Main.Plan': { text: 'walrus', passwdread: '@lock' } });
  const { problems } = await importFolder(folder, { output, overwrite: true, dryRun: true });
  expect(problems).toMatchObject([
    { file: 'main/plan.md', message: expect.stringContaining('read-protected') },
  ]);
});
