// Logs in with a bot password or an account.
import { ApiError, BY_EXPORT, WikiFault } from '../faults.js';
import type { Api } from './api.js';
import { record, string, type Json } from './json.js';

export interface Credentials {
  user: string;
  password: string;
}

/** As Special:BotPasswords gives them: `Name@app` and a password, or `Name` and `app@password`. */
function isBotPassword({ user, password }: Credentials): boolean {
  return user.includes('@') || /@[0-9a-w]{32,}$/.test(password);
}

/** Undefined before MediaWiki 1.27, where the login itself hands out the token. */
async function loginToken(api: Api): Promise<string | undefined> {
  try {
    const answer = await api.send({ action: 'query', meta: 'tokens', type: 'login' });
    return string(record(record(answer.query).tokens).logintoken);
  } catch (error) {
    if (error instanceof ApiError) return undefined;
    throw error;
  }
}

/** A wiki may quote what it was sent. */
function refused(reason: unknown, { user, password }: Credentials): WikiFault {
  const secrets = [password, encodeURIComponent(password), user];
  const said = secrets.reduce(
    (text, secret) => text.replaceAll(secret, '…'),
    string(reason) ?? 'no reason given',
  );
  const line = said.replace(/\s+/g, ' ').replace(/\.$/, '');
  return new WikiFault(`The wiki refused the login: ${line}. Check URSA_WIKI_USER and URSA_WIKI_PASSWORD.`);
}

async function plainLogin(api: Api, { user, password }: Credentials, token?: string): Promise<void> {
  const attempt = async (lgtoken: string | undefined): Promise<Json> =>
    record((await api.send({ action: 'login', lgname: user, lgpassword: password, lgtoken })).login);
  let login = await attempt(token);
  if (login.result === 'NeedToken') login = await attempt(string(login.token));
  if (login.result !== 'Success') throw refused(string(login.reason) ?? login.result, { user, password });
}

/** Only this kind of session also opens the uploads of a private wiki. */
async function accountLogin(api: Api, { user, password }: Credentials, logintoken: string): Promise<void> {
  const answer = await api.send({
    action: 'clientlogin',
    username: user,
    password,
    logintoken,
    loginreturnurl: api.url.href,
  });
  const { status, message } = record(answer.clientlogin);
  if (status === 'UI' || status === 'REDIRECT')
    throw new WikiFault(
      `This account's login has a second step, such as a code or a captcha. Make a bot password on the wiki's page Special:BotPasswords. ${BY_EXPORT}`,
    );
  if (status !== 'PASS') throw refused(message ?? status, { user, password });
}

/** The caller has checked that the password may go to this API. */
export async function logIn(api: Api, credentials: Credentials): Promise<void> {
  api.connection.startSession(api.url.origin);
  try {
    const token = await loginToken(api);
    if (token === undefined || isBotPassword(credentials)) await plainLogin(api, credentials, token);
    else await accountLogin(api, credentials, token);
  } catch (error) {
    throw error instanceof ApiError ? refused(error.message, credentials) : error;
  }
  api.renewLogin = () => logIn(api, credentials);
}
