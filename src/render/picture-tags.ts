// Gives each <img> of a local picture its size, its smaller copies and its turn to load.
import { readStartTags, type Attribute } from '../html/start-tags.js';
import {
  decodeUrlPart,
  folderOf,
  followPath,
  isExternal,
  relativeUrl,
  type OutputPath,
} from '../names/paths.js';
import { copyPath, type Picture } from '../pictures/measure.js';
import type { RenderTools } from './tools.js';

/** A screen holds about this much HTML, and these many pictures. */
const FIRST_SCREEN = { letters: 2000, pictures: 2 };
/** Where a page does not say how wide it shows a picture, this is enough for any column of text. */
const WIDEST_SHOWN = 1200;

/** What the theme's styles do for these pictures, for templates that do not use them. */
export const SIZED_PICTURE_STYLE =
  '<style>:where(img[data-sized]){max-width:100%;height:auto;object-fit:contain}' +
  ':where(img[data-sized=fill]){width:100%}:where(img[data-sized=by-height]){width:auto}</style>';

type Written = ReadonlyMap<string, Attribute>;
type Added = Record<string, string | number>;

/** The file of the site that a URL in the page `at` names. */
export function outputNamed(url: string, at: OutputPath): OutputPath | undefined {
  if (isExternal(url)) return undefined;
  return followPath(folderOf(at), decodeUrlPart(url.replace(/[?#].*/s, '')));
}

function pixelsOf(attribute: Attribute | undefined): number {
  return Number(attribute?.value.replace(/px$/, ''));
}

function sizeToAdd(written: Written, { width, height, fillsWidth }: Picture): Added {
  const [ownWidth, ownHeight] = [pixelsOf(written.get('width')), pixelsOf(written.get('height'))];
  if (!width || !height || (written.has('width') && written.has('height'))) return {};
  if (ownWidth > 0) return { height: Math.max(1, Math.round((ownWidth * height) / width)) };
  if (ownHeight > 0) return { width: Math.max(1, Math.round((ownHeight * width) / height)) };
  // Such as width="50%".
  if (written.has('width') || written.has('height')) return {};
  const isByHeight = /(?<!line-)height\s*:(?!\s*auto)/i.test(written.get('style')?.value ?? '');
  return { width, height, 'data-sized': isByHeight ? 'by-height' : fillsWidth ? 'fill' : '' };
}

function copiesToAdd(written: Written, { copies }: Picture, shownWidth: number, at: OutputPath): Added {
  if (!copies || written.has('srcset')) return {};
  const candidates = copies.widths.map((width) => `${relativeUrl(at, copyPath(copies, width))} ${width}w`);
  const widest = Math.min(shownWidth || WIDEST_SHOWN, WIDEST_SHOWN);
  // A phone has a margin on each side.
  const sizes = `(max-width: ${Math.round(widest / 0.9)}px) 90vw, ${widest}px`;
  return { srcset: candidates.join(', '), sizes };
}

function attributesToAdd(written: Written, picture: Picture, isLazy: boolean, at: OutputPath): string {
  const size = sizeToAdd(written, picture);
  const shownWidth = pixelsOf(written.get('width')) || Number(size.width);
  const added = { ...size, ...copiesToAdd(written, picture, shownWidth, at) };
  if (isLazy) added.loading = 'lazy';
  if (picture.isInk) added['data-ink'] = '';
  const lacking = Object.entries(added).filter(([name]) => !written.has(name));
  return lacking.map(([name, value]) => (value === '' ? ` ${name}` : ` ${name}="${value}"`)).join('');
}

/** Before the > or /> that follows the last value. */
function endOfTag(html: string, written: Written): number {
  const lastValueEnd = Math.max(...Array.from(written.values(), (one) => one.start + one.written.length));
  const end = html.indexOf('>', lastValueEnd);
  return end > lastValueEnd && html[end - 1] === '/' ? end - 1 : end;
}

export function withPictureDetails(html: string, at: OutputPath, tools: RenderTools): string {
  if (!/<img\s/i.test(html)) return html;
  let [completed, copiedTo, count] = ['', 0, 0];
  readStartTags(html, {
    onStyle: () => undefined,
    onTag(name, written) {
      const source = name === 'img' ? written.get('src') : undefined;
      const output = source && outputNamed(source.value, at);
      const picture = output && tools.picture(output);
      if (!picture || (picture.width + picture.height === 0 && picture.fault)) return;
      const isLazy = ++count > FIRST_SCREEN.pictures || source.start > FIRST_SCREEN.letters;
      const end = endOfTag(html, written);
      completed += html.slice(copiedTo, end).trimEnd() + attributesToAdd(written, picture, isLazy, at);
      copiedTo = end;
    },
  });
  return completed + html.slice(copiedTo);
}
