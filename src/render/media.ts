// What ![[file]] shows for a file that is not a page.
import { escapeHtml } from '../html/escape.js';
import { PLACEMENTS, type MediaKind } from '../names/file-kinds.js';
import type { Link } from '../page/parsed-page.js';
import { nameOf, withoutExtension } from '../names/paths.js';

const SIZE = /^(\d+)(?:x(\d+))?(?:px)?$/;
const PDF_HEIGHT = /[#&]height=(\d+)/;

/** After the bars come, in any order: a description, `200` or `200x100`, and a placement. */
export function mediaHtml(kind: MediaKind, url: string, { target, label = '' }: Link): string {
  let attributes = '';
  const words: string[] = [];
  for (const option of label.split('|').map((part) => part.trim())) {
    const [, width, height] = SIZE.exec(option) ?? [];
    if (width) attributes += ` width="${width}"${height ? ` height="${height}"` : ''}`;
    else if (PLACEMENTS.includes(option)) attributes += ` class="${option}"`;
    else if (option) words.push(option);
  }
  const description = escapeHtml(words.join('|') || withoutExtension(nameOf(target)));
  const fallback = `<a href="${url}">${description}</a>`;

  if (kind === 'image') return `<img src="${url}" alt="${description}"${attributes}>`;
  if (kind === 'audio') return `<audio controls src="${url}">${fallback}</audio>`;
  if (kind === 'video') return `<video controls src="${url}"${attributes}>${fallback}</video>`;
  const height = PDF_HEIGHT.exec(target)?.[1];
  const style = height ? ` style="height:${height}px"` : '';
  return `<object class="embed-pdf"${style} type="application/pdf" data="${url}" aria-label="${description}">${fallback}</object>`;
}

/** Nothing is fetched from another host until the reader plays or opens it. A picture is, as with ![](url). */
export function remoteMediaHtml(kind: MediaKind, url: string, link: Link): string {
  if (kind === 'pdf') return `<a href="${url}">${escapeHtml(link.label || link.target)}</a>`;
  return mediaHtml(kind, url, link).replace(/^<(?:audio|video) controls/, '$& preload="none"');
}
