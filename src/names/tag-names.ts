import type { OutputPath } from './paths.js';

export const TAG_LIST_PATH: OutputPath = 'tags/index.html';

const LONGEST_SEGMENT = 60;

/** Spelled out so that C, C++ and C# stay three tags. */
const SPOKEN_SIGNS: Record<string, string> = { '+': ' plus ', '#': ' sharp ' };

function slugSegment(segment: string): string {
  const spoken = segment.replace(/['’+#]/g, (sign) => SPOKEN_SIGNS[sign] ?? '');
  const words = spoken.match(/[\p{L}\p{M}\p{N}\p{Extended_Pictographic}_]+/gu) ?? [];
  return Array.from(words.join('-')).slice(0, LONGEST_SEGMENT).join('');
}

/** Tags with one key are one tag, however they are spelled. */
export function tagKey(tag: string): string {
  const segments = tag.normalize('NFC').toLowerCase().split('/').map(slugSegment);
  return segments.filter(Boolean).join('/') || 'tag';
}

/** The page of a tag or category. `spelling` is the file name to use in place of the key. */
export function tagPath(tag: string, spelling = tagKey(tag)): OutputPath {
  return tagKey(tag) === 'index' ? 'tags/index-tag.html' : `tags/${spelling}.html`;
}
