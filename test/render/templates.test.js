import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildSite, TestSite } from '../support/site.js';

describe("Plaf's templates", () => {
  test('get the variables of pages, folders and tags', async () => {
    const site = await buildSite({
      '.plaf/default.handlebars':
        '{{type}}|{{title}}|{{path}}|{{filename}}|{{outputRelativePath}}|{{tags}}|{{mood}}{{properties.mood}}|{{mdcontent}}|{{{content}}}',
      '.plaf/index.handlebars':
        '{{type}} {{title}} {{tag}}{{colour}}:{{#each files}} {{type}}={{outputFilename}}{{mood}}{{/each}}',
      '.plaf/tags.handlebars':
        '{{type}}:{{#each files}}{{tag}}{{files.length}}{{/each}} {{mdFiles.length}} {{folderContent.length}}',
      '.plaf/resources/fonts/a.woff': 'font',
      'log/.plaf': 'colour: teal',
      'log/day one.md': '---\nmood: calm\n---\n#sea%%x%% {{title}}',
      'log/deep/b.md': '',
      'log/c.pdf': '',
    });
    expect(site.read('log/day one.html')).toBe(
      'md|Day One|log/day one.md|day one.md|log/day one.html|sea|calmcalm|#sea {{title}}|' +
        '<p><a href="../tags/sea.html" class="tag">#sea</a> {{title}}</p>\n',
    );
    expect(site.read('log/index.html')).toBe('folder Log teal: folder=deep md=day one.htmlcalm file=c.pdf');
    expect(site.read('tags/sea.html')).toBe('tag sea sea: md=day one.htmlcalm');
    expect(site.read('tags/index.html')).toBe('tags:sea1 2 6');
    expect(site.read('fonts/a.woff')).toBe('font');
  });

  test('compare in both spellings, and call helpers of every form', async () => {
    const site = await buildSite({
      '.plaf/default.handlebars':
        '{{#if (gt n 2)}}a{{/if}}{{#if eq n 4}}-{{else if le n 3}}b{{/if}}{{#unless ne n "3"}}c{{/unless}} {{bare n}} {{arrow n}} {{common n}} {{modern n}}',
      '.plaf/helpers/bare.js': '// doubles\nfunction (n) { return n * 2; };\n',
      '.plaf/helpers/arrow.js': '(n) => `<${n}>`',
      '.plaf/helpers/common.js': 'module.exports = (n) => require("node:path").posix.join("p", String(n));',
      '.plaf/helpers/modern.js': 'export default (n) => n + 1;',
      'a.md': '---\nn: 3\n---',
    });
    expect(site.read('a.html')).toBe('abc 6 &lt;3&gt; p/3 4');
  });

  test('are chosen by front matter, a folder, or an option', async () => {
    const site = new TestSite({
      'a.md': '---\ntemplate: post\n---',
      'sub/b.md': '---\ntemplate: ./near.hbs\n---',
      'sub/near.hbs': 'near',
      'sub/.plaf': 'template: post',
      'c.md': '',
    });
    const template = site.writeBeside({ 'one.handlebars': 'one', 'library/post.handlebars': 'post' });
    await site.build({ template, templateFolder: join(site.folder, 'library') });
    const pages = ['a.html', 'sub/b.html', 'sub/index.html', 'c.html', 'index.html'];
    expect(pages.map((path) => site.read(path))).toEqual(['post', 'near', 'post', 'one', 'one']);
    site.write({ 'sub/near.hbs': 'edited' });
    expect(
      (await site.build({ template, templateFolder: join(site.folder, 'library') })).read('sub/b.html'),
    ).toBe('edited');
  });

  test('keep code unindented inside a partial', async () => {
    const site = await buildSite({
      '.plaf/default.handlebars': '    {{> text}}\n',
      '.plaf/partials/text.handlebars': '{{{content}}}',
      'a.md': '```\none\ntwo\n```',
    });
    expect(site.read('a.html')).toContain('one\ntwo');
  });
});

test("Ursa's templates get their placeholders filled once, and their files published", async () => {
  const site = new TestSite({
    'a/b.md': '---\ntitle: A <b>\nend: </script>\n---\nCosts $& ${title}',
    'a/style.css': '',
    'a/script.js': '',
    'footer.md': 'Foot',
  });
  site.writeBeside({
    'theme/templates/default-template/index.html':
      '${title}|${meta}|${styleLink}|${customScript}|${searchIndex}${transformedMetadata}|${other}|${footer}|${body}',
    'theme/templates/default-template/look.css': 'look',
    'theme/shared/js/all.js': 'all',
    'theme/styles/extra.css': '',
  });
  await site.build({ meta: join(site.folder, 'theme') });
  expect(site.read('a/b.html').split('|')).toEqual([
    'A &lt;b&gt;',
    '{"title":"A \\u003cb\\u003e","end":"\\u003c/script\\u003e"}',
    '<link rel="stylesheet" href="../public/extra.css">\n<link rel="stylesheet" href="style.css">',
    '<script src="script.js"></script>',
    '[]',
    '${other}',
    '<p>Foot</p>\n',
    '<h1>A &lt;b&gt;</h1>\n<p>Costs $&amp; ${title}</p>\n',
  ]);
  expect([site.read('public/look.css'), site.read('public/js/all.js')]).toEqual(['look', 'all']);
});

test('a page whose template fails is withheld whole, and comes back when it is mended', async () => {
  const site = await buildSite({
    'a.md': '---\ntitle: Walrusword\ntemplate: broken\n---',
    'b.md': '---\ntemplate: nowhere\n---',
    'c.md': '---\ntemplate: throwing\n---',
    'd.md': '---\ntemplate: secret.md\n---',
    'secret.md': '---\ndraft: true\n---\nwalrusword',
    'fine.md': '',
    '.plaf/broken.handlebars': 'one\n{{#if}',
    '.plaf/throwing.handlebars': '{{boom}}',
    '.plaf/helpers/boom.js': '() => { throw new Error("no luck"); }',
    '.plaf/helpers/bad.js': 'function () {\n  return ) }',
  });
  expect(site.messages).toEqual([
    expect.stringMatching(/helpers\/bad.js:2: SyntaxError/),
    expect.stringMatching(/^a.md:3: template .*broken.handlebars:2: bad Handlebars.*withheld$/),
    'b.md:2: there is no template "nowhere"; it is withheld',
    expect.stringMatching(/^c.md:2: template .*throwing.handlebars: no luck/),
    'd.md:2: there is no template "secret.md"; it is withheld',
  ]);
  expect(site.filesHolding('walrusword')).toEqual([]);
  expect(site.hrefs('index.html')).toEqual(['fine.html']);
  site.write({ '.plaf/broken.handlebars': 'mended' });
  expect((await site.build()).read('a.html')).toBe('mended');
});

test('templates get a table of contents and backlinks', async () => {
  const site = await buildSite({
    '.plaf/default.handlebars':
      '{{#each toc}}{{level}}:{{id}}:{{text}} {{/each}}|{{#each backlinks}}{{title}}:{{url}} {{/each}}',
    'a.md': '# A\n## One\n### Two *b*\n[[a]]',
    'z/y.md': '[[a]] [[a]]',
    'b.md': '[x](a)',
    'hidden.md': '---\nhidden: true\n---\n[[a]]',
  });
  expect(site.read('a.html')).toBe('2:one:One 3:two-b:Two b |B:b.html Y:z/y.html ');
});

test("a folder's missing template is reported in the file that names it", async () => {
  const site = await buildSite({
    '.plaf/default.handlebars': '',
    'a/config.json': '{ "template": "gone" }',
    'a/x.md': '',
    'b/.plaf': 'template: gone',
    'b/x.md': '',
  });
  expect(site.result.problems.map(({ file }) => file).sort()).toEqual(['a/config.json', 'b/.plaf']);
});
