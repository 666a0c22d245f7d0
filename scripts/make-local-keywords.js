// Writes src/wikitext/wiki/local-keywords.json: the words that wikis in other languages have for File,
// #REDIRECT, thumb and their like. They are read from the languages/ folder of MediaWiki (mediawiki.org).
// Usage: node scripts/make-local-keywords.js <MediaWiki's folder>. The file was made from 1.39.17.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The whole list is in every build, so it has only the languages in which wikis are common. */
const LANGUAGES =
  `af ar az be bg bs ca cs da de el eo es et eu fa fi fr gl he hi hr hu hy id it ja ka ko lt lv mk
  ms nb nl nn pl pt ro ru sk sl sr sv th tr uk vi zh`.split(/\s+/);

const NAMESPACES = {
  Media: 'NS_MEDIA',
  Talk: 'NS_TALK',
  User: 'NS_USER',
  'User talk': 'NS_USER_TALK',
  File: 'NS_FILE',
  Template: 'NS_TEMPLATE',
  Category: 'NS_CATEGORY',
};

const MAGIC_WORDS = {
  redirect: ['redirect'],
  thumb: ['img_thumbnail'],
  frame: ['img_framed'],
  frameless: ['img_frameless'],
  border: ['img_border'],
  left: ['img_left'],
  right: ['img_right'],
  center: ['img_center'],
  none: ['img_none'],
  upright: ['img_upright'],
  px: ['img_width'],
  link: ['img_link'],
  alt: ['img_alt'],
  switch: ['toc', 'notoc', 'forcetoc', 'noeditsection'],
  DEFAULTSORT: ['defaultsort'],
  DISPLAYTITLE: ['displaytitle'],
  PAGENAME: ['pagename'],
  FULLPAGENAME: ['fullpagename'],
  SITENAME: ['sitename'],
};

const [mediawiki] = process.argv.slice(2);
if (!mediawiki || !existsSync(join(mediawiki, 'languages/messages'))) {
  console.error("Name MediaWiki's folder, such as /usr/share/mediawiki.");
  process.exit(2);
}

function read(path) {
  const file = join(mediawiki, 'languages', path);
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

function settingsOf(code) {
  return read(`messages/Messages${code[0].toUpperCase()}${code.slice(1).replaceAll('-', '_')}.php`);
}

function phpArray(php, name) {
  return new RegExp(String.raw`^\$${name} = \[([^]*?)^\];`, 'm').exec(php)?.[1] ?? '';
}

function quotedIn(php) {
  return Array.from(php.matchAll(/(['"])((?:[^\\\n]|\\.)*?)\1/g), ([, , text]) =>
    text.replace(/\\(.)/g, '$1'),
  );
}

/** A language also accepts the words of those that it falls back on. */
function withFallbacks(code) {
  const fallbacks = /^\$fallback = '(.*)'/m.exec(settingsOf(code))?.[1].split(/,\s*/) ?? [];
  // Serbian wikis are written in two alphabets.
  return [code, ...fallbacks, ...(code === 'sr' ? ['sr-el'] : [])];
}

function namespaceNames(php, constant) {
  const lines = ['namespaceNames', 'namespaceAliases'].flatMap((name) => phpArray(php, name).split('\n'));
  const names = lines.filter((line) => new RegExp(`\\b${constant}\\b`).test(line)).flatMap(quotedIn);
  return names.map((name) => name.replaceAll('_', ' '));
}

/** Without what is syntax around the word: the # of a redirect, `=$1`, a final colon. */
function magicWords(php, id) {
  const list = new RegExp(String.raw`'${id}'\s*=> \[\s*'?[01]'?,([^\]]*)\]`).exec(
    phpArray(php, 'magicWords'),
  );
  return quotedIn(list?.[1] ?? '').map((word) => word.replace(/^[#＃]|[= ]?\$1|:$/g, '').trim());
}

function keywordsOf(codes) {
  const settings = codes.map(settingsOf);
  const mainPages = codes.flatMap((code) => JSON.parse(read(`i18n/${code}.json`) || '{}').mainpage ?? []);
  return [
    ...Object.entries(NAMESPACES).map(([key, constant]) => [
      key,
      settings.flatMap((php) => namespaceNames(php, constant)),
    ]),
    ...Object.entries(MAGIC_WORDS).map(([key, ids]) => [
      key,
      settings.flatMap((php) => ids.flatMap((id) => magicWords(php, id))),
    ]),
    ['Main Page', mainPages],
  ];
}

const english = new Map(keywordsOf(['en']));

function localKeywords(code) {
  const entries = keywordsOf(withFallbacks(code)).map(([key, words]) => {
    const local = [...new Set(words)].filter((word) => word !== '' && !english.get(key).includes(word));
    return [key, local.join('|')];
  });
  return Object.fromEntries(entries.filter(([, words]) => words !== ''));
}

const table = Object.fromEntries(LANGUAGES.map((code) => [code, localKeywords(code)]));
const target = join(import.meta.dirname, '../src/wikitext/wiki/local-keywords.json');
writeFileSync(target, `${JSON.stringify(table, undefined, 2)}\n`);
