// From the address of any page to the wiki's api.php.
import { Parser } from 'htmlparser2';
import { ApiError, BY_EXPORT, NotTheApi, PassingFault, WikiFault } from '../faults.js';
import { Api, bareAddress } from './api.js';
import { readReplyText, type Connection } from './connection.js';
import { record } from './json.js';
import { checkWelcome, withRetries, type Patience } from './retry.js';

interface FrontDoor {
  url: URL;
  status: number;
  /** The API that the page names. */
  named?: URL;
}

function editUri(html: string, base: URL): URL | undefined {
  let href: string | undefined;
  const onopentag = (name: string, attributes: Record<string, string>): void => {
    if (name === 'link' && attributes.rel === 'EditURI') href ??= attributes.href;
  };
  new Parser({ onopentag }).end(html);
  const url = href && URL.canParse(href, base.href) ? new URL(href, base) : undefined;
  return url?.protocol.startsWith('http') ? bareAddress(url) : undefined;
}

/** Beside the script or the article path, which keeps a language folder such as Fandom's `/de/`; then at the root. */
function usualPlaces({ origin, pathname }: URL): URL[] {
  const folder =
    /^(.*?\/)(?:wiki\/|(?:index|api)\.php)/.exec(pathname)?.[1] ?? pathname.replace(/[^/]*$/, '');
  const paths = [folder, `${folder}w/`, `${folder}wiki/`, '/w/', '/'];
  return paths.map((path) => new URL(`${origin}${path}api.php`));
}

async function knock(url: URL, connection: Connection): Promise<FrontDoor> {
  try {
    const reply = await connection.request(url);
    checkWelcome(reply);
    return { url: reply.url, status: reply.status, named: editUri(await readReplyText(reply), reply.url) };
  } catch (error) {
    // An address that has never answered is more likely mistyped than busy.
    if (error instanceof PassingFault && connection.wikiAddress === undefined)
      throw new WikiFault(`${error.message} Check the address.`);
    throw error;
  }
}

/** The wiki's own refusal proves the API as well as an answer does. */
async function isApi(api: Api): Promise<boolean> {
  try {
    const answer = await api.send({ action: 'query', meta: 'siteinfo' });
    return record(answer.query).general !== undefined;
  } catch (error) {
    if (error instanceof ApiError) return true;
    throw error;
  }
}

export async function findApi(typed: URL, connection: Connection, patience: Patience): Promise<Api> {
  const first = typed.pathname.endsWith('/api.php') ? bareAddress(typed) : typed;
  const { url, status, named } = await withRetries(() => knock(first, connection), patience);
  // A wiki behind a proxy may name itself by http://, or by a host that only its server knows.
  const namedHere = named && new URL(url.origin + named.pathname);
  const candidates = [namedHere, named, ...usualPlaces(url), ...usualPlaces(typed)];

  let fault: NotTheApi | undefined;
  for (const href of new Set(candidates.flatMap((candidate) => candidate?.href ?? []))) {
    const api = new Api(new URL(href), connection, patience);
    try {
      if (await isApi(api)) return api;
    } catch (error) {
      if (!(error instanceof NotTheApi)) throw error;
      fault ??= error;
      // The wiki has said where its API is, and to try other doors would be to work around the wall.
      if (href === named?.href) break;
    }
  }
  if (fault && (named || status === 401 || status === 403)) throw fault;
  throw new WikiFault(
    `No MediaWiki answers at ${typed.origin}${typed.pathname}. Give the address of one of the wiki's pages. If that is what you gave, its API is off, or a login wall or a bot check stands before it. ${BY_EXPORT}`,
  );
}
