// Warns of blocks that another program would have run or filled in. They are shown as they were typed.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import type { CodeInfo } from './code-info.js';
import type { Dialect } from './dialect.js';
import { aboutComponent } from './dialects/mdx.js';
import { pageOf } from './environment.js';
import { isKnownLanguage } from './highlight.js';

type Notice = [kind: string, message: string];

/** Blocks of Obsidian's plugins whose names no programming language has, so they are known in any folder. */
const PLUGIN_BLOCKS = new Set(
  `dataviewjs datacorejsx datacorejs leaflet statblock encounter encounter-table tasks button meta-bind
  meta-bind-button meta-bind-embed meta-bind-js-view js-engine chart chartsview tracker timeline calendarium
  chronos mapview zoommap music-abc cardlink ccard folder-overview table-of-contents excalidraw`.split(/\s+/),
);

/** Languages of code and data that get no colours, and are not taken for a plugin's. */
const UNCOLOURED = new Set(
  `csv tsv log output terminal prompt code ascii none raw regex pseudo pseudocode asm assembly nasm mips jsonl
  json5 env dotenv conf config cfg gitignore git htaccess ssh vue svelte astro jsonnet hcl terraform tf sol
  solidity zig odin racket cobol gdscript hlsl wgsl mdx org rst bibtex mathjax liquid ejs pug clojurescript org-mode batch fish nu
  mysql sqlite plsql tsql cypher sparql turtle octave react node python3 shell-session markup clike sass`.split(
    /\s+/,
  ),
);

const INCLUDES: [applies: keyof Dialect, pattern: RegExp][] = [
  ['book', /(?<!\\)\{\{\s*#(?:include|rustdoc_include|playground)\b/],
  ['python', /^\s*--8<--/m],
];

const GITBOOK_TAG = /^\{% *[a-z][\w-]*[ %]/;
/** What Obsidian's plugins put in the place of a span of code. */
const PLUGIN_SPANS: [plugin: string, pattern: RegExp][] = [
  ['Dice Roller', /^dice(?:-mod|[+-])?: /],
  ['Meta Bind', /^(?:INPUT|VIEW|BUTTON)\[/],
];

const SHORTCODE = /\{[{%]-? *\w+\(/;

function isPluginBlock(language: string, dialect: Dialect): boolean {
  if (PLUGIN_BLOCKS.has(language)) return true;
  if (!dialect.pluginBlocks || !/^[a-z][\w-]*$/.test(language)) return false;
  return !UNCOLOURED.has(language) && !isKnownLanguage(language);
}

function noticeOfSpan({ type, content }: Token, dialect: Dialect): Notice | undefined {
  const isText = type === 'text';
  if (
    isText &&
    ((dialect.shortcodes && SHORTCODE.test(content)) || (dialect.book && GITBOOK_TAG.test(content)))
  )
    return ['shortcodes', 'this shortcode is shown as typed, since Ursa does not run it'];
  if (type !== 'code_inline' || !dialect.pluginBlocks) return undefined;
  const [plugin] = PLUGIN_SPANS.find(([, pattern]) => pattern.test(content)) ?? [];
  return plugin ? [plugin, `\`${content}\` is shown as code, since Ursa cannot run ${plugin}`] : undefined;
}

function noticeOf({ type, content, meta }: Token, dialect: Dialect): Notice | undefined {
  const language =
    type === 'fence' ? (meta?.code as CodeInfo | undefined)?.language.toLowerCase() : undefined;
  if (language && isPluginBlock(language, dialect)) {
    return [`${language} blocks`, `a "${language}" block is shown as code, since Ursa cannot draw or run it`];
  }
  const component = dialect.mdx && type === 'html_block' && /<([A-Z][a-z]\w*)[\s/>]/.exec(content)?.[1];
  if (component) return aboutComponent(component);
  if (INCLUDES.some(([applies, pattern]) => dialect[applies] && pattern.test(content))) {
    return ['includes', 'another file is included here, which Ursa does not do; ![[Page]] embeds a page'];
  }
  return undefined;
}

function warnOfBlocks({ tokens, env }: StateCore): void {
  const { outline, dialect, fileLine } = pageOf(env);
  const hasOwnMarkup = dialect.mdx || dialect.book || dialect.python;
  const hasSpans = dialect.book || dialect.shortcodes || dialect.pluginBlocks;
  let line = 0;
  const tell = (notice: Notice | undefined): void =>
    notice && outline.warn(notice[1], fileLine(line), notice[0]);
  for (const token of tokens) {
    line = token.map?.[0] ?? line;
    if (hasOwnMarkup || token.type === 'fence') tell(noticeOf(token, dialect));
    if (hasSpans) for (const span of token.children ?? []) tell(noticeOfSpan(span, dialect));
  }
}

export function notShown(md: MarkdownIt): void {
  md.core.ruler.push('not_shown', warnOfBlocks);
}
