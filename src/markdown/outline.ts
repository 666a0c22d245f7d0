// The last rule: gives headings their ids, opens a slot for each link, and gathers the page's words.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { HeadingIds } from '../names/heading-ids.js';
import type { Heading, Link } from '../page/parsed-page.js';
import { pageOf, plainText, type PageEnvironment } from './environment.js';
import { isSiteUrl, readRawHtml } from './raw-html.js';

/** Ids that the page around the body uses. */
const THEME_IDS = ['main-content', 'nav-main'];
/** Quotes and callouts, whose headings are no part of the page's own plan. */
const QUOTING = new Set(['blockquote_open', 'blockquote_close', 'callout_open', 'callout_close']);
const RAW_OPENING_HEADING = /^\s*<h1[\s>][^]*?<\/h1>/i;

function openLinkSlot(token: Token, line: number, { outline }: PageEnvironment): void {
  const named = token.meta?.link as Omit<Link, 'line'> | undefined;
  const target = named?.target ?? String(token.attrGet('href'));
  if (!named && !isSiteUrl(target)) return;
  const className = token.attrGet('class')?.toString();
  token.attrs = token.attrs?.filter(([name]) => name !== 'href' && name !== 'class') ?? null;
  const link: Link = { kind: 'link', target, line, className };
  token.meta = { slot: outline.addLink(named ? Object.assign(link, named, { className }) : link) };
}

function readInline(inline: Token, firstLine: number, page: PageEnvironment): void {
  const { outline, fileLine } = page;
  let line = firstLine;
  for (const token of inline.children ?? []) {
    if (token.type === 'text') continue;
    const id = token.attrGet('id');
    if (id) outline.anchors.push(String(id));

    if (token.type === 'softbreak' || token.type === 'hardbreak') {
      line++;
    } else if (token.type === 'link_open') {
      openLinkSlot(token, fileLine(line), page);
    } else if (token.type === 'image') {
      const target = String(token.attrGet('src'));
      if (isSiteUrl(target))
        token.attrSet('src', outline.addLink({ kind: 'asset', target, line: fileLine(line) }));
    } else if (token.type === 'embed') {
      const embed = token.meta as Pick<Link, 'target' | 'label' | 'isUrl'>;
      token.meta = { slot: outline.addLink({ kind: 'embed', ...embed, line: fileLine(line) }) };
    } else if (token.type === 'math_inline') {
      token.meta = { line: fileLine(line) };
      line += token.content.split('\n').length - 1;
    } else if (token.type === 'html_inline' && token.content.includes('=')) {
      const tagLine = fileLine(line);
      line += token.content.split('\n').length - 1;
      token.content = readRawHtml(token.content, outline, () => tagLine).html;
    } else if (token.type === 'not_shown') {
      const { kind, message } = token.meta as { kind: string; message: string };
      outline.warn(message, fileLine(line), kind);
    } else if (token.type === 'footnote_ref') {
      outline.anchors.push(`fn${Number(token.meta?.id) + 1}`);
    }
  }
}

function readHtmlBlock(token: Token, line: number, opensBody: boolean, page: PageEnvironment): void {
  const { outline } = page;
  const lineAt = (offset: number): number => page.fileLine(line + offset);
  const heading = opensBody ? RAW_OPENING_HEADING.exec(token.content)?.[0] : undefined;
  const title = heading ? readRawHtml(heading, outline, lineAt) : undefined;
  const rest = readRawHtml(token.content.slice(heading?.length ?? 0), outline, lineAt);
  if (title) outline.openingHeading = title.text;
  if (rest.text) outline.text += `${rest.text}\n`;
  token.content = (title?.html ?? '') + rest.html;
}

function readOutline({ tokens, env }: StateCore): void {
  const page = pageOf(env);
  const { outline, dialect } = page;
  const ids = new HeadingIds();
  for (const id of THEME_IDS) ids.reserve(id);
  for (const token of tokens) {
    const id = token.attrs && token.attrGet('id');
    if (id) ids.reserve(String(id));
    if (id && token.type !== 'heading_open') outline.anchors.push(String(id));
  }

  const first = tokens.find(
    (token) => token.type !== 'html_block' || !/^\s*<!--[^]*-->\s*$/.test(token.content),
  );
  let line = 0;
  let heading: Token | undefined;
  let quotes = 0;
  for (const token of tokens) {
    line = token.map?.[0] ?? line;
    if (QUOTING.has(token.type)) quotes += token.nesting;
    if (token.type === 'heading_open') heading = token;
    else if (token.type === 'html_block') readHtmlBlock(token, line, token === first, page);
    else if (token.type === 'math_block') token.meta = { line: page.fileLine(line) };
    else if (token.type === 'fence' || token.type === 'code_block' || token.type === 'diagram')
      outline.text += token.content;
    if (token.type !== 'inline') continue;

    readInline(token, line, page);
    const text = plainText(token.children).trim();
    if (heading && heading === first && heading.tag === 'h1') outline.openingHeading = text;
    else if (text) outline.text += `${text}\n`;
    if (!heading) continue;
    const id = String(heading.attrGet('id') ?? ids.next(text));
    heading.attrSet('id', id);
    const noted: Heading = { level: Number(heading.tag.slice(1)), id, text };
    if (quotes > 0) noted.isQuoted = true;
    if (dialect.headingTrails && token.content.includes('[')) noted.typed = token.content;
    outline.headings.push(noted);
    heading = undefined;
  }
}

export function outline(md: MarkdownIt): void {
  md.core.ruler.push('outline', readOutline);
  md.renderer.rules.embed = (tokens, at) => String(tokens[at]?.meta?.slot);
  md.renderer.rules.link_open = (tokens, at, options, _env, renderer) => {
    const token = tokens[at];
    const slot = token?.meta?.slot;
    return slot
      ? `<a ${String(slot)}${renderer.renderAttrs(token)}>`
      : renderer.renderToken(tokens, at, options);
  };
}
