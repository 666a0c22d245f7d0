// What one template or module does by itself, read from its text. Where the text does not tell, the worst is assumed:
// a needless request costs a second, but a shared answer that was for one page only is wrong on all others.
import { preprocess, wholePart, type Braces, type SourceNode } from '../../../../src/wikitext/preprocess.js';
import { WIKITEXT_TAGS } from '../../../../src/wikitext/tag-scanner.js';
import { Namespace, type Title, type Wiki } from '../../../../src/wikitext/wiki/wiki.js';

export type Trait =
  | 'readsPage'
  | 'readsCaller'
  /** The name of its caller, which is the page where no template stands between. */
  | 'readsCallersName'
  /** It is a query, which any edit may change. */
  | 'readsWiki'
  | 'holdsInfobox'
  | 'usesVariables'
  /** It calls something whose name is computed. */
  | 'isOpaque';

export interface Traits {
  own: Set<Trait>;
  /** The templates and modules that it calls. */
  calls: Title[];
  /** Pages that it may read without running them. */
  mentions: Title[];
}

/** Their result follows from their arguments and the wiki's settings. */
const PURE_CALLS = new Set(
  `! = #if #ifeq #iferror #ifexpr #expr #switch #time #timel #titleparts #tag #len #pos #rpos #sub #count #replace
  #explode #urldecode #formatdate #language #special #speciale ns nse urlencode anchorencode lc uc lcfirst ucfirst
  localurl localurle fullurl fullurle canonicalurl canonicalurle formatnum grammar plural bidi padleft padright int
  defaultsort sitename server servername scriptpath stylepath articlepath contentlanguage directionmark`.split(
    /\s+/,
  ),
);
const OF_THE_DATE = /^(?:current|local)/;
/** The wiki marks a page as touched when one of these changes for it. */
const OF_THE_PAGE =
  /pagename|space|^revision|^page(?:id|language)|^protection|^displaytitle|^#(?:ifexist|rel2abs)$/;
const OF_VARIABLES = /^#(?:var|array|hash)/;

const LUA_TRAITS: [Trait, RegExp][] = [
  ['readsPage', /getCurrentTitle|getContent\b|\.exists\b|\.isRedirect\b|redirectTarget|\bmw\.message\b/],
  ['readsCaller', /getParent/],
  ['readsCallersName', /getTitle\b/],
  ['readsWiki', /\bmw\.(?:site\.stats|smw|ext)\b/],
  ['isOpaque', /preprocess|expandTemplate|callParserFunction|ParserValue|\bmw\.wikibase\b/],
];
const LUA_LOAD = /\b(?:require|loadData|loadJsonData)\b\s*[(,]?\s*(?:(['"])([^'"\n]*)\1(\s*\.\.)?)?/g;
const LUA_STRING = /(['"])([^'"\n]{1,255})\1/g;
const LUA_COMMENT_LINE = /^\s*--(?!\[|.*\]=*\]).*/gm;

export function traitsOfModule(source: string, wiki: Wiki): Traits {
  const code = source.replace(LUA_COMMENT_LINE, '');
  const own = new Set(LUA_TRAITS.filter(([, sign]) => sign.test(code)).map(([trait]) => trait));
  const calls: Title[] = [];
  for (const [, , name, isJoined] of code.matchAll(LUA_LOAD)) {
    const title = name === undefined || isJoined ? undefined : wiki.parseTitle(name);
    if (!title) own.add('isOpaque');
    // A name without a colon is one of Lua's own libraries.
    else if (name?.includes(':')) calls.push(title);
  }
  const texts = own.has('readsPage') ? [...code.matchAll(LUA_STRING)] : [];
  return { own, calls, mentions: texts.flatMap(([, , text = '']) => wiki.parseTitle(text) ?? []) };
}

/** As far as it is written out. `{{{|safesubst:}}}` is a way of writing nothing. */
function writtenName({ callee }: Braces): { name: string; isWhole: boolean } {
  let name = '';
  let isWhole = true;
  for (const node of callee) {
    if (typeof node === 'string') name += node;
    else if (node.type === 'comment' || (node.type === 'parameter' && /subst:\s*\}+$/i.test(node.source)))
      continue;
    else isWhole = false;
    if (!isWhole) break;
  }
  return { name: name.trim().replace(/^(?:safesubst|subst|msg|msgnw|raw):\s*/i, ''), isWhole };
}

function addCall(node: Braces, wiki: Wiki, { own, calls }: Traits): void {
  const { name, isWhole } = writtenName(node);
  const colon = name.search(/[:：]/);
  const word = wiki.keywords.calledBy(name)?.toLowerCase();
  if (word === '#invoke' || word === undefined || (colon < 0 && !isWhole)) {
    const [page, namespace] =
      word === '#invoke' ? [name.slice(colon + 1), Namespace.module] : [name, Namespace.template];
    const title = isWhole && !/^[./]/.test(page) ? wiki.parseTitle(page, namespace) : undefined;
    if (title) calls.push(title);
    else own.add('isOpaque');
  } else if (OF_VARIABLES.test(word)) own.add('usesVariables');
  else if (OF_THE_PAGE.test(word)) own.add('readsPage');
  else if (!PURE_CALLS.has(word) && !OF_THE_DATE.test(word)) own.add('readsWiki');
}

export function traitsOfWikitext(text: string, wiki: Wiki, embedded: boolean): Traits {
  const traits: Traits = { own: new Set(), calls: [], mentions: [] };
  const options = { embedded, codeTags: wiki.ownTags() };
  const pending: SourceNode[][] = [preprocess(text, options)];
  for (const nodes of pending) {
    for (const node of nodes) {
      if (typeof node === 'string' || node.type === 'comment') continue;
      if (node.type === 'tag') {
        if (node.name === 'infobox') traits.own.add('holdsInfobox');
        if (WIKITEXT_TAGS.has(node.name)) pending.push(preprocess(node.content ?? '', options));
        continue;
      }
      if (node.type === 'call') addCall(node, wiki, traits);
      for (const inner of [node.callee, ...node.parts.map(wholePart)]) pending.push(inner);
    }
  }
  return traits;
}
