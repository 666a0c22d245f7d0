// Which kinds of reader a site has besides the public, and which version of each page they get.
import { shared } from '../algorithms/digest.js';
import { memoize } from '../algorithms/memoize.js';
import { folderOf, type SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import type { Secret, SecretMark } from '../page/secret-marks.js';
import type { ParseRequest } from '../parse/parse-options.js';
import { namesIn, servedAudiences } from '../privacy/audiences.js';
import { circlesFor, THE_AUTHOR, type Circle, type Key, type Reader } from '../privacy/readers.js';
import { policyOf, type Inputs } from './inputs.js';

export interface Keyholders {
  /** Also those of audiences that have no secret yet, whose passwords should not be called wrong. */
  keys: Key[];
  circles: Circle[];
  /** Whether anything is marked secret, with or without an audience to get it. */
  hasSecrets: boolean;
}

function asksForKeys({ tree, settings }: Inputs, allFacts: ReadonlyMap<SourcePath, Facts>): boolean {
  const isGuarded = ({ passwords, privacy }: Pick<Facts, 'passwords' | 'privacy'>): boolean =>
    Boolean(passwords ?? privacy.secret);
  if (settings.password !== undefined || [...tree.settings.values()].some(isGuarded)) return true;
  for (const facts of allFacts.values()) if (facts.secrets || isGuarded(facts)) return true;
  return false;
}

export function findKeyholders(inputs: Inputs, allFacts: ReadonlyMap<SourcePath, Facts>): Keyholders {
  if (!asksForKeys(inputs, allFacts)) return { keys: [], circles: [], hasSecrets: false };
  const audiences = servedAudiences(inputs.audiences).map(({ name, passwords }): Key => ({
    audience: name,
    passwords,
  }));
  const lockOf = memoize((passwords: string): Key => ({ passwords: JSON.parse(passwords) as string[] }));
  const keysTo = (mark: SecretMark): Key[] => {
    const names = namesIn(mark, inputs.audiences);
    return audiences.filter(({ audience = '' }) => names.includes(audience));
  };

  const policy = policyOf(inputs, THE_AUTHOR);
  const demands: Key[][][] = [];
  let hasSecrets = false;
  for (const [path, facts] of allFacts) {
    const { kind, passwords } = policy.page(path, facts);
    if (kind === 'withheld') continue;
    const { secrets = [], privacy } = facts;
    const marks = [...policy.folder(folderOf(path)).secrets, ...(privacy.secret ? [privacy.secret] : [])];
    const ofPage = [...marks.map(keysTo), ...(passwords ? [[lockOf(JSON.stringify(passwords))]] : [])];
    demands.push(ofPage);
    for (const secret of secrets) demands.push([...ofPage, ...withThoseAround(secret, secrets).map(keysTo)]);
    hasSecrets ||= marks.length + secrets.length > 0;
  }
  hasSecrets ||= [...inputs.tree.settings.values()].some(({ privacy }) => privacy.secret);

  const demanded = new Set(demands.flat(2));
  const keys = [...new Set([...audiences, ...demanded])];
  return {
    keys,
    circles: circlesFor(
      keys.filter((key) => demanded.has(key)),
      demands,
    ),
    hasSecrets,
  };
}

function withThoseAround(secret: Secret, all: Secret[]): Secret[] {
  return [...secret.within.map((place) => all[place] as Secret), secret];
}

/** How a page is parsed for a reader. It is `request` itself where the reader sees none of its secrets. */
export function requestFor(reader: Reader, request: ParseRequest, { secrets = [] }: Facts): ParseRequest {
  const labels = secrets.map((secret) => {
    const isOpen = withThoseAround(secret, secrets).every((mark) => reader.admittedAs(mark).length > 0);
    return isOpen ? reader.admittedAs(secret).join(', ') : null;
  });
  if (labels.every((label) => label === null)) return request;
  const { file, options } = request;
  const secrecy = { headings: [], ...options.secrecy, labels };
  return { file, options: shared({ ...options, secrecy }), version: JSON.stringify(labels) };
}
