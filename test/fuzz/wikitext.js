// Wikitext to a built page: nothing may throw, and nothing in the result may be able to run a script.
import { parseFragment } from 'parse5';
import { Omissions } from '../../src/document/omissions.js';
import { writeMarkdown } from '../../src/document/write-markdown.js';
import { parseMarkdown } from '../../src/markdown/parse-markdown.js';
import { PageOutline } from '../../src/page/page-outline.js';
import { parseWikitext } from '../../src/wikitext/parse.js';
import { preprocess } from '../../src/wikitext/preprocess.js';
import { parseWikitextPage } from '../../src/wikitext/site-page.js';
import { Wiki } from '../../src/wikitext/wiki/wiki.js';
import { checkHarmless } from '../support/harmless.js';

const wiki = new Wiki({ language: 'en' });

const tokens = [
  ...['\n', '\n\n', '\n ', ' ', '\t', 'a', 'é', '1', '\x7f1\x01', '\0', '\ud800'],
  ...['\n*', '\n#', '\n:', '\n;', '\n==', '==\n', '\n----', '\n{|', '\n|-', '\n|', '\n!', '\n|+', '\n|}'],
  ...`'' ''' [[ ]] [ ] {{ }} {{{ }}} | || !! = : # / ../ " ' \` \\ < > /> $ %% ^ * _ ( ) { } & &lt; &#60; &#0; %3C
    [[File:a.png| thumb| link= alt= 20px| [[Category: [[Media: [[: [[w: http://a.example [http://a.example [//a
    {{A| {{:A}} {{!}} {{{1}}} {{{1| {{#if: {{#switch: {{#expr: {{#time: {{#tag:ref| {{#tag:script| {{#invoke: {{lc:
    {{padleft: {{#urldecode: {{fullurl: {{#replace: {{formatnum: {{plural: {{#language: __TOC__ #REDIRECT
    <!-- --> <nowiki> </nowiki> <pre> </pre> <ref> </ref> <references> </references> <math> </math> <gallery> </gallery>
    <poem> </poem> <source> </source> <tabber> </tabber> <infobox> </infobox> <imagemap> </imagemap> <includeonly>
    <noinclude> </noinclude> <b> </b> <code> </code> <sup> <br> <div> </div> <blockquote> <table> <tr> <td> </table>
    <ul> <li> <dt> <dd> <h2> <script>alert(1)</script> <svg/onload=alert(1)> javascript:alert(1) {onclick=alert(1)}
    [a](javascript:alert(1)) <javascript:alert(1)> colspan=2|`.split(/\s+/),
  ...['<span ', '<img src=', '<font color=', '<ref name=', '<abbr title=', '<source lang=', '<a href='],
  ...[
    ' onerror=alert(1) ',
    ' style="',
    ' id="',
    'background:url(javascript:alert(1))',
    '<img src=x onerror=alert(1)>',
  ],
];

/** As an import with --expand-templates, where the text is also the definition of every template. */
function imported(text) {
  const definition = { title: { namespace: 10, name: 'A' }, nodes: preprocess(text, { embedded: true }) };
  const { blocks } = parseWikitext(text, {
    wiki,
    title: { namespace: 0, name: 'Page/Part' },
    links: { page: () => './a.html', file: () => './a.png', url: (url) => url, exists: () => false },
    templates: { definition: () => definition, now: new Date(0), articleCount: 1 },
    note: () => {},
    omissions: new Omissions(),
  });
  return parseMarkdown(writeMarkdown({ type: 'root', children: blocks }), new PageOutline('a.md'));
}

function check(text) {
  checkHarmless(parseFragment(parseWikitextPage(text, new PageOutline('a.txt'), 1).html));
  checkHarmless(parseFragment(imported(text)));
}

export default { name: 'wikitext', tokens, check };
