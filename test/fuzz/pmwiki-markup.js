// PmWiki markup to a built page: nothing may throw, run a script, or show a protected page.
import { parseFragment } from 'parse5';
import { parseMarkdown } from '../../src/markdown/parse-markdown.js';
import { InputError } from '../../src/problems/problems.js';
import { PageOutline } from '../../src/page/page-outline.js';
import { convertCase } from '../importers/pmwiki/wiki.js';
import { checkHarmless } from '../support/harmless.js';

const PLANTED = 'walrusword';
const OTHER_PAGES = {
  'Main.Open': '(:title {$:A}:)(:A:[[Case]]:)\n* [[Case]]\n[[#a]]text',
  // This group is locked on every wiki.
  'SiteAdmin.A': `(:title ${PLANTED}:)(:A:${PLANTED}:)\n* [[Main.Case|${PLANTED}]]\n[[#a]]${PLANTED}`,
};

const SIGNS = String.raw`[[ ]] | -> -< # * : ! ---- || '' ''' @@ [= =] [@ @] [+ +] [- -] {+ -} '^ ^' % %% >> << \ \\ " ( )
  <| |> <<| ^| |^ (: :) { } {$ {$: {$$a} {=$Name} {( )} $[ ] & &lt; ~ / . ? = $A a A é WikiWord 1`;
const WORDS = `%red% %comment% %define=a %item %p style= id= width= (:a: (:if (:if2 (:else:) (:ifend:) (:include (:pagelist
  (:redirect (:title (:comment (:markup:) (:markupend:) (:table:) (:cell (:cellnr:) (:div (:div1:) (:divend:) (:nl:)
  (:template (:linkwikiwords:) false expr match fmt= trail= lines= {(substr Case Open SiteAdmin.A {SiteAdmin.A$:A}
  [[#a]] #a http:// Attach: Path: a.png javascript:alert(1) <script> onerror=alert(1) background:url(x)`;

async function check(text) {
  let markdown;
  try {
    markdown = await convertCase({ 'Main.Case': text, ...OTHER_PAGES });
  } catch (error) {
    // A stated limit was passed.
    if (error instanceof InputError) return;
    throw error;
  }
  if (markdown.includes(PLANTED)) throw new Error('a protected page is shown');
  if (/[\uFDD0-\uFDEF]/.test(markdown) && !text.includes('&')) throw new Error('a token is left');
  const body = markdown.slice(markdown.indexOf('\n---\n') + 5);
  checkHarmless(parseFragment(parseMarkdown(body, new PageOutline('a.md'))));
}

export default {
  name: 'pmwiki-markup',
  tokens: [...`${SIGNS} ${WORDS}`.split(/\s+/), ' ', ' ', ' ', '\n', '\n', '\n\n', '\n ', '\uFDD00\uFDD1'],
  check,
};
