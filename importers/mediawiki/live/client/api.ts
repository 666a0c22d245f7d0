// One question to a wiki's api.php, with its errors turned into ours.
import { ApiError, BY_EXPORT, NotTheApi, PassingFault } from '../faults.js';
import { MAXLAG_SECONDS } from '../limits.js';
import { readReplyText, type Connection, type Reply } from './connection.js';
import { record, string, type Json } from './json.js';
import { checkWelcome, retryAfter, withRetries, type Patience } from './retry.js';

export type Parameters = Record<string, string | number | undefined>;

/** Servers refuse longer URLs. */
const LONGEST_QUERY = 1800;
const PASSING_ERROR = /^(?:maxlag|ratelimited|readonly|internal_api_error_DB)/;
const LOGGED_OUT = new Set(['assertuserfailed', 'readapidenied']);
const LONGEST_QUOTE = 300;

export function bareAddress({ origin, pathname }: URL): URL {
  return new URL(origin + pathname);
}

function parseAnswer(text: string, { url, status }: Reply): Json {
  // An old PHP prints its notices before the answer.
  const start = text.search(/^\uFEFF?\s*(?:\{\s*["}]|\[\]\s*$)/m);
  const isPage = /<(?:!doctype|html)\b/i.test(start < 0 ? text : text.slice(0, start));
  if (status !== 200 && (start < 0 || isPage))
    throw new NotTheApi(
      `${url.host} refuses to answer (HTTP ${status}): a login wall or a bot check may stand before the wiki. ${BY_EXPORT}`,
    );
  if (isPage || (start < 0 && text.trim().length > 1))
    throw new NotTheApi(
      `${url.host} sent a web page in place of data: a login wall, a bot check or a fault of the server. ${BY_EXPORT}`,
    );
  try {
    return record(JSON.parse(text.slice(start).trim()));
  } catch {
    throw new PassingFault(`The answer of ${url.host} was cut short.`);
  }
}

function checkAnswer(answer: Json, reply: Reply): void {
  if (answer.error === undefined) return;
  const error = record(answer.error);
  const code = string(error.code);
  if (code === undefined)
    throw new NotTheApi(`${reply.url.host} does not answer as MediaWiki does. ${BY_EXPORT}`);
  const message = `The wiki says: ${(string(error.info) ?? code).slice(0, LONGEST_QUOTE).replace(/\.?$/, '.')}`;
  if (PASSING_ERROR.test(code))
    throw new PassingFault(message, { status: reply.status, seconds: retryAfter(reply) });
  throw new ApiError(code, message);
}

export class Api {
  url: URL;
  readonly connection: Connection;
  readonly patience: Patience;
  /** Set once we are logged in: the way to do so again when the session ends. */
  renewLogin: (() => Promise<void>) | undefined;

  constructor(url: URL, connection: Connection, patience: Patience) {
    this.url = url;
    this.connection = connection;
    this.patience = patience;
  }

  /** A logged-out client is shown less without being told, so every question asserts the login. */
  async ask(parameters: Parameters): Promise<Json> {
    if (!this.renewLogin) return this.send(parameters);
    try {
      return await this.send({ ...parameters, assert: 'user' });
    } catch (error) {
      if (!(error instanceof ApiError && LOGGED_OUT.has(error.code))) throw error;
      await this.renewLogin();
      return this.send({ ...parameters, assert: 'user' });
    }
  }

  /** Only queries go in the URL, which servers log. */
  send(parameters: Parameters): Promise<Json> {
    const form = new URLSearchParams({ format: 'json', utf8: '1', maxlag: String(MAXLAG_SECONDS) });
    for (const [name, value] of Object.entries(parameters))
      if (value !== undefined) form.set(name, String(value));
    const isGet = parameters.action === 'query' && form.toString().length <= LONGEST_QUERY;

    return withRetries(async () => {
      const reply = await (isGet
        ? this.connection.request(new URL(`?${form}`, this.url))
        : this.connection.request(this.url, form));
      checkWelcome(reply);
      const answer = parseAnswer(await readReplyText(reply), reply);
      // While there is no session to lose, later requests go straight to where this one ended.
      if (!this.connection.hasSession) this.url = bareAddress(reply.url);
      checkAnswer(answer, reply);
      return answer;
    }, this.patience);
  }
}
