// ![](address of a video site). It is a link, which a script turns into the player when it is clicked.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { pageOf, plainText } from './environment.js';

const YOUTUBE = /^(?:(?:www|m|music)\.)?(?:youtube(?:-nocookie)?\.com|youtu\.be)$/;
const YOUTUBE_PATH = /^\/(?:(?:embed|shorts|live|v)\/)?([\w-]{11})\/?$/;
const VIMEO = /^(?:(?:www|player)\.)?vimeo\.com$/;
const VIMEO_PATH = /^(?:\/video)?\/(\d+)(?:\/([\da-f]+))?\/?$/;
/** Pages that Obsidian shows in place, and that are no pictures. */
const POST = /^https?:\/\/(?:www\.|mobile\.)?(?:twitter|x)\.com\/\w+\/status\//;

/** `90`, `90s` or `1m30s`. */
function secondsOf(time: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(time) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

function youTubePlayer({ pathname, searchParams }: URL): string | undefined {
  const id = YOUTUBE_PATH.exec(pathname === '/watch' ? `/${searchParams.get('v')}` : pathname)?.[1];
  const start = secondsOf(searchParams.get('t') ?? searchParams.get('start') ?? '');
  return id && `https://www.youtube-nocookie.com/embed/${id}?autoplay=1${start ? `&start=${start}` : ''}`;
}

function vimeoPlayer({ pathname }: URL): string | undefined {
  const [, id, key] = VIMEO_PATH.exec(pathname) ?? [];
  return id && `https://player.vimeo.com/video/${id}?autoplay=1&dnt=1${key ? `&h=${key}` : ''}`;
}

/** Undefined for an address that may be a picture's. */
function readAddress(address: string): { site: string; player?: string } | undefined {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return undefined;
  const url = new URL(address);
  if (YOUTUBE.test(url.hostname)) return { site: 'YouTube', player: youTubePlayer(url) };
  if (VIMEO.test(url.hostname)) return { site: 'Vimeo', player: vimeoPlayer(url) };
  return POST.test(address) ? { site: url.hostname } : undefined;
}

function asLink(state: StateCore, image: Token): Token[] | undefined {
  const address = String(image.attrGet('src'));
  const found = readAddress(address);
  if (!found) return undefined;

  const open = new state.Token('link_open', 'a', 1);
  open.attrSet('href', address);
  const text = new state.Token('text', '', 0);
  const description = plainText(image.children);
  text.content = description || address;
  if (found.player) {
    text.content = description ? `${description} (${found.site})` : found.site;
    open.attrSet('class', 'video-link');
    open.attrSet('data-player', found.player);
    pageOf(state.env).outline.needs.add('video');
  }
  return [open, text, new state.Token('link_close', 'a', -1)];
}

function findVideos(state: StateCore): void {
  for (const inline of state.tokens) {
    if (!inline.children?.some(({ type }) => type === 'image')) continue;
    let linkDepth = 0;
    inline.children = inline.children.flatMap((token) => {
      if (token.tag === 'a') linkDepth += token.nesting;
      return (token.type === 'image' && linkDepth === 0 && asLink(state, token)) || token;
    });
  }
}

export function videoSites(md: MarkdownIt): void {
  md.core.ruler.push('video_sites', findVideos);
}
