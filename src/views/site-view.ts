// What every page shows of the site as a whole. URLs are relative to its root.
import { escapeHtml } from '../html/escape.js';
import { FAVICON_NAMES } from '../names/file-kinds.js';
import { encodePath, type Url } from '../names/paths.js';
import { FEED_PATH } from '../plugins/built-in/feed.js';
import type { Frame } from '../render/page-view.js';
import type { Site } from '../site/graph.js';
import { canListItself, CONTENTS_PATH } from './menu/static-menus.js';
import { iconOf } from './menu/tree.js';

const BUILT_IN_FAVICON = 'public/favicon.svg';

function symbolAsPicture(symbol: string): Url {
  const text = `<text y="14" font-size="14">${escapeHtml(symbol.toWellFormed())}</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 18 18">${text}</svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function siteView(
  { root, name, url }: Site,
  { search, hasKeys }: Pick<Frame['site'], 'search' | 'hasKeys'>,
): Frame['site'] {
  const { symbol, picture } = iconOf(root);
  const ownFavicon = FAVICON_NAMES.find((name) => root.files.some(({ output }) => output === name));
  return {
    name,
    url,
    search,
    hasKeys,
    feed: url && encodePath(FEED_PATH),
    home: encodePath(root.output ?? CONTENTS_PATH),
    contents: canListItself(root) ? undefined : encodePath(CONTENTS_PATH),
    symbol,
    picture,
    favicon: ownFavicon ?? picture ?? (symbol ? symbolAsPicture(symbol) : BUILT_IN_FAVICON),
  };
}
