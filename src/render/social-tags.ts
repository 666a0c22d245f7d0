// What chat programs and search engines show of a page.
import { decodeHTML } from 'entities/decode';
import { readStartTags } from '../html/start-tags.js';
import { encodePath, extensionOf, type OutputPath } from '../names/paths.js';
import { textProperty } from '../settings/properties.js';
import type { SocialVariable } from '../theme/template-context.js';
import type { PageView } from './page-view.js';
import { outputNamed } from './picture-tags.js';
import type { RenderTools } from './tools.js';

const DESCRIPTION_LENGTH = { enough: 80, most: 200 };
/** The first words are never further in. */
const OPENING_LENGTH = 20_000;
/** Smaller ones are icons, and Facebook refuses them. */
const SMALLEST_PICTURE = 200;
const SHARED_FORMATS = ['.jpg', '.jpeg', '.png', '.gif', '.webp'];

/** A paragraph, or the start of something whose paragraphs are not the page's own words. */
const PARAGRAPH_OR_BOX =
  /<p>|<(table|aside|figure|form|details|script|style|template|nav|pre|section)\b|<!--/g;
const NOT_WORDS = /<(sup|math|script|style|form|button)\b.*?<\/\1>|<!--.*?-->/gs;
/** Any but a single plain one. */
const UNUSUAL_SPACE = /\s{2,}|[^\S ]/g;

function plainText(html: string): string {
  const withoutTags = html
    .replace(NOT_WORDS, '')
    .replace(/<br\b[^>]*>/g, ' ')
    .replace(/<[^>]*>/g, '');
  return decodeHTML(withoutTags).replace(UNUSUAL_SPACE, ' ').trim();
}

function shortened(text: string): string {
  if (text.length <= DESCRIPTION_LENGTH.most) return text;
  const start = text.slice(0, DESCRIPTION_LENGTH.most);
  // Chinese and Japanese have no spaces to cut at.
  const lastSpace = start.lastIndexOf(' ');
  const kept = lastSpace > DESCRIPTION_LENGTH.enough ? start.slice(0, lastSpace) : start.slice(0, -1);
  // With a real ellipsis, V8 would keep the whole page at two bytes a letter.
  return `${kept.replace(/[,;:.\ud800-\udbff]$/, '')}...`;
}

function firstWords(body: string): string | undefined {
  const html = body.slice(0, OPENING_LENGTH);
  let words = '';
  PARAGRAPH_OR_BOX.lastIndex = 0;
  for (let found; words.length < DESCRIPTION_LENGTH.enough && (found = PARAGRAPH_OR_BOX.exec(html));) {
    const { 0: opening, 1: box, index } = found;
    const end = html.indexOf(opening === '<!--' ? '-->' : `</${box ?? 'p'}>`, index);
    if (end < 0) break;
    if (opening === '<p>') words = `${words} ${plainText(html.slice(index, end))}`.trim();
    PARAGRAPH_OR_BOX.lastIndex = end;
  }
  return shortened(words) || undefined;
}

function firstPicture(body: string, at: OutputPath, tools: RenderTools): OutputPath | undefined {
  if (!body.includes('<img')) return undefined;
  let first: OutputPath | undefined;
  readStartTags(body, {
    onStyle: () => undefined,
    onTag(name, attributes) {
      const output = name === 'img' && !first && outputNamed(attributes.get('src')?.value ?? '', at);
      const picture = output && SHARED_FORMATS.includes(extensionOf(output)) && tools.picture(output);
      if (picture && Math.min(picture.width, picture.height) >= SMALLEST_PICTURE) first = output;
    },
  });
  return first;
}

/** Only a page that is open to all gives away words or a picture that its front matter does not name. */
export function socialVariable(view: PageView, body: string, tools: RenderTools): SocialVariable | undefined {
  const { kind, subject, frame, isOpenToAll } = view;
  if (!frame.features.socialTags || kind === 'not-found') return undefined;
  const page = subject.type === 'md' ? subject : undefined;
  const at = page?.article.output ?? view.output;
  const mayQuote = page !== undefined && isOpenToAll;
  const siteUrl = frame.site.url;
  const properties = page?.properties ?? {};
  const described = textProperty(properties, 'description') ?? textProperty(properties, 'summary');
  const shown = siteUrl && mayQuote && !view.socialPicture ? firstPicture(body, at, tools) : undefined;
  return {
    url: siteUrl && siteUrl + encodePath(at),
    description: described ?? (mayQuote ? firstWords(body) : undefined),
    picture: view.socialPicture ?? (shown && siteUrl + encodePath(shown)),
  };
}
