// Recognises full URLs that lead into the old wiki.
import { decodeUrlPart } from '../../src/names/paths.js';
import { UNKNOWN_SERVER } from '../../src/wikitext/templates/magic-words.js';
import { hostOf, parseOldUrl } from '../common/old-url.js';
import { pathAddress, queryAddress } from '../common/old-addresses.js';

export type OldTarget = { page: string } | { file: string } | { form: true };

interface Place {
  host: string;
  /** The path before a page's name, ending in a slash. */
  articlePath: string;
  /** The folder that holds the wiki, as far as is known. */
  root: string;
}

const UPLOAD = /\/images\/(?:thumb\/)?[\da-f]\/[\da-f]{2}\/([^/]+)/;

function parseUrl(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** An export's base is the URL of its main page, whose name may hold slashes too. */
function splitBase(url: URL): { articlePath: string; name: string } {
  const articlePath =
    (/^.*?\/(?:wiki|index\.php5?)\/(?!index\.php)/.exec(url.pathname) ?? /^.*\//.exec(url.pathname))?.[0] ??
    '/';
  return {
    articlePath,
    name: url.searchParams.get('title') ?? decodeUrlPart(url.pathname.slice(articlePath.length)),
  };
}

export function mainPageName(base: string | undefined): string | undefined {
  const url = parseUrl(base ?? '');
  return url && splitBase(url).name;
}

function placeOf(url: URL, articlePath: string): Place {
  return { host: hostOf(url), articlePath, root: articlePath.replace(/(?:wiki|w|index\.php5?)\/$/, '') };
}

/** People give the host, the wiki's folder, its script, or the address of its main page. */
function givenPlaces(oldUrl: string | undefined): Place[] {
  const url = parseOldUrl(oldUrl);
  if (!url) return [];
  const folder = url.pathname.replace(/\/(?:index\.php5?.*|Main_Page|\$1)?$/, '');
  return [`${folder}/wiki/`, `${folder}/`].map((articlePath) => placeOf(url, articlePath));
}

export class OldUrls {
  private readonly places: Place[];
  /** The wiki's folder on its old host. */
  readonly root: string;
  /** Where pages were served, from that folder: `/wiki/`, `/index.php/` or `/`. */
  private readonly articlePath: string;

  constructor(base: string | undefined, oldUrl: string | undefined) {
    const own = [parseUrl(base ?? ''), new URL(`${UNKNOWN_SERVER}/wiki/`)].filter((url) => url !== undefined);
    this.places = [
      ...own.flatMap((url) => [placeOf(url, splitBase(url).articlePath)]),
      ...givenPlaces(oldUrl),
    ];
    const [url = new URL(UNKNOWN_SERVER)] = own;
    const script = /^(.*\/)(index\.php5?)(?:\/|$)/.exec(url.pathname);
    const { articlePath, root } = placeOf(url, splitBase(url).articlePath);
    this.root = script?.[1] ?? root;
    this.articlePath = script ? `/${script[2]}/` : `/${articlePath.slice(root.length)}`;
  }

  /** For `redirect_from`. The main page also names the places where the wiki's script may have been. */
  addressesOf(fullName: string, isMainPage = false): string[] {
    const name = fullName.replaceAll(' ', '_');
    const scripts = isMainPage ? ['/index.php', '/w/index.php', '/'] : ['/index.php'];
    const frontDoor =
      isMainPage && !/^\/(?:index\.php5?\/)?$/.test(this.articlePath) ? [this.articlePath] : [];
    return [
      pathAddress(this.articlePath, name),
      ...frontDoor,
      ...scripts.map((script) => queryAddress(`${script}?title=`, name)),
    ];
  }

  /** What a URL may name, best first. Pages are '' for the wiki's front door. A diff names nothing. */
  targetsOf(written: string): OldTarget[] {
    if (!this.places.some((place) => written.toLowerCase().includes(place.host))) return [];
    const url = parseUrl(written);
    if (!url) return [];
    const isForm = /^(?:edit|purge|watch)$/.test(url.searchParams.get('action') ?? '');
    if (!isForm && [...url.searchParams.keys()].some((key) => key !== 'title' && key !== 'redirect'))
      return [];
    const { pathname, hash } = url;
    return this.places
      .filter((place) => place.host === hostOf(url) && `${pathname}/`.startsWith(place.root))
      .flatMap(({ articlePath }): OldTarget[] => {
        if (isForm) return [{ form: true }];
        const file = UPLOAD.exec(pathname)?.[1];
        if (file) return [{ file: decodeUrlPart(file) }];
        const script = /\/index\.php5?(?:\/(.*))?$/.exec(pathname);
        if (script) return [{ page: (url.searchParams.get('title') ?? script[1] ?? '') + hash }];
        return `${pathname}/`.startsWith(articlePath)
          ? [{ page: (url.searchParams.get('title') ?? pathname.slice(articlePath.length)) + hash }]
          : [];
      });
  }
}
