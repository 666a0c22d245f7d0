// What every page shows of the site as a whole. URLs are relative to its root.
import { FAVICON_NAMES } from '../names/file-kinds.js';
import type { Site } from '../site/graph.js';
import { encodePath, type Url } from '../names/paths.js';
import { escapeHtml } from '../html/escape.js';
import { canListItself, CONTENTS_PATH } from './menu/html.js';
import { iconOf } from './menu/tree.js';

export interface SiteMarks {
  /** The front page, or the list that stands in for one. */
  home: Url;
  /** Set where the front page cannot list the site. */
  contents?: Url;
  /** The root folder's icon. */
  symbol?: string;
  picture?: Url;
  favicon: Url;
}

const BUILT_IN_FAVICON = 'public/favicon.svg';

const known = new WeakMap<Site, SiteMarks>();

function symbolAsPicture(symbol: string): Url {
  const text = `<text y="14" font-size="14">${escapeHtml(symbol.toWellFormed())}</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 18 18">${text}</svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

function findMarks({ root }: Site): SiteMarks {
  const { symbol, picture } = iconOf(root);
  const ownFavicon = FAVICON_NAMES.find((name) => root.files.some(({ output }) => output === name));
  return {
    home: encodePath(root.output ?? CONTENTS_PATH),
    contents: canListItself(root) ? undefined : encodePath(CONTENTS_PATH),
    symbol,
    picture,
    favicon: ownFavicon ?? picture ?? (symbol ? symbolAsPicture(symbol) : BUILT_IN_FAVICON),
  };
}

export function siteMarks(site: Site): SiteMarks {
  const marks = known.get(site) ?? findMarks(site);
  known.set(site, marks);
  return marks;
}
