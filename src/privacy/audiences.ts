// Who the site's secrets are for: the audiences of the root's config.json, and their passwords.
import { splitNames, type Secrecy, type SecretMark } from '../page/secret-marks.js';
import { Refusal, warning, type Problem } from '../problems/problems.js';
import { isMapping, listProperty, property, type Properties } from '../settings/properties.js';

export interface Audience {
  /** In lower case. */
  name: string;
  /** With none, nothing of its secrets is published. */
  passwords: string[];
}

export interface Audiences {
  all: Audience[];
  /** The one that a secret without a name is for. */
  first: string | undefined;
  /** Headings that make their sections secret. */
  headings: string[];
  /** Set by --audience: the secrets of all others are left out. */
  only?: string[];
}

const NAME = /^[\p{L}\p{N}_-]+$/u;
const VARIABLE_PREFIX = 'URSA_AUDIENCE_';

function variableFor(name: string): string {
  return VARIABLE_PREFIX + name.toUpperCase().replaceAll('-', '_');
}

function refuse(fault: string): never {
  throw new Refusal(
    `config.json: ${fault}; nothing is published. For example: "audiences": { "gm": "red herring" }`,
  );
}

function passwordsOf(name: string, value: unknown): string[] {
  const passwords: unknown[] = [value ?? []].flat();
  if (passwords.some((password) => typeof password !== 'string'))
    refuse(`the password of "${name}" must be in quotes`);
  return [...new Set(passwords as string[])].filter((password) => password.trim() !== '');
}

function configuredAudiences(config: Properties): Audience[] {
  const value = property(config, 'audiences') ?? {};
  const isListOfNames = Array.isArray(value) && value.every((name) => typeof name === 'string');
  if (!isListOfNames && !isMapping(value)) refuse('"audiences" must name each audience with its password');
  const entries = isListOfNames ? value.map((name) => [name, undefined] as const) : Object.entries(value);
  const audiences = entries.map(([name, passwords]) => {
    if (!NAME.test(name)) refuse(`the audience "${name}" needs a name of one word`);
    return { name: name.toLowerCase(), passwords: passwordsOf(name, passwords) };
  });
  if (new Set(audiences.map(({ name }) => name)).size < audiences.length)
    refuse('two audiences have one name');
  return audiences;
}

function withEnvironment(configured: Audience[], environment: NodeJS.ProcessEnv): Audience[] {
  const known = new Set(configured.map(({ name }) => variableFor(name)));
  const further = Object.keys(environment).filter(
    (key) => key.startsWith(VARIABLE_PREFIX) && !known.has(key),
  );
  const names = further
    .map((key) => key.slice(VARIABLE_PREFIX.length).toLowerCase())
    .filter((name) => NAME.test(name));
  return [...configured, ...names.sort().map((name) => ({ name, passwords: [] }))].map(
    ({ name, passwords }) => {
      const given = environment[variableFor(name)];
      return { name, passwords: given === undefined ? passwords : passwordsOf(name, given) };
    },
  );
}

function readHeadings(config: Properties): string[] {
  const value = property(config, 'secretHeadings');
  if ([value ?? []].flat().some((heading) => typeof heading !== 'string'))
    refuse('"secretHeadings" must be a list of texts');
  return listProperty(config, 'secretHeadings');
}

/** `only` is what --audience names. */
export function readAudiences(
  config: Properties,
  only: string | undefined,
  environment = process.env,
): Audiences {
  const configured = configuredAudiences(config);
  const all = withEnvironment(configured, environment);
  const chosen = only === undefined ? undefined : splitNames(only.toLowerCase());
  const stranger =
    chosen?.length === 0 ? '' : chosen?.find((name) => !all.some((known) => known.name === name));
  if (stranger !== undefined) {
    throw new Refusal(
      `--audience: there is no audience "${stranger}". config.json has: ${all.map(({ name }) => name).join(', ') || 'none'}.`,
    );
  }
  return { all, first: configured[0]?.name, headings: readHeadings(config), only: chosen };
}

/** What the parser must know to find the secrets. */
export function secrecyOf({ all, headings }: Audiences): Secrecy {
  return { headings, audiences: all.map(({ name }) => name) };
}

/** "::: secret the party is doomed" must not go to the party. A sentence counts as one unknown name. */
function withoutProse(words: string[], { all, first = '' }: Audiences): string[] {
  const unknown = words.filter((word) => !all.some(({ name }) => name === word));
  const isProse = words.length > 1 && (unknown.length > 1 || unknown[0] === words[0]);
  if (!isProse) return words;
  return [...(words.includes(first) ? [first] : []), words.join(' ')];
}

/** A callout's title is taken for names if it is all names, or could be one mistyped. */
export function namesIn({ names, title = '' }: SecretMark, audiences: Audiences): string[] {
  const { all, first } = audiences;
  if (names.length > 0)
    return withoutProse(
      names.map((name) => name.toLowerCase()),
      audiences,
    );
  const words = splitNames(title.toLowerCase().replace(/ only$/, ''));
  const areNames = words.length > 0 && words.every((word) => all.some(({ name }) => name === word));
  if (areNames || /^[a-z\d_-]+$/.test(title)) return words;
  return first === undefined ? [] : [first];
}

/** Those for whom secrets are published. */
export function servedAudiences({ all, only }: Audiences): Audience[] {
  return all.filter(({ name, passwords }) => passwords.length > 0 && (only?.includes(name) ?? true));
}

/** For a secret that cannot reach all whom it names. */
export function warningsAboutMark(
  mark: SecretMark,
  audiences: Audiences,
  file: string,
  line?: number,
): Problem[] {
  const names = namesIn(mark, audiences);
  if (names.length === 0) {
    return [warning(file, 'this secret is left out: config.json names no "audiences"', line, 'no audiences')];
  }
  const reaches = servedAudiences(audiences).some(({ name }) => names.includes(name));
  const outcome = reaches ? 'this secret does not reach all that it names' : 'this secret is left out';
  return names.flatMap((name) => {
    const audience = audiences.all.find((known) => known.name === name);
    if (audience?.passwords.length || (audience && audiences.only?.includes(name) === false)) return [];
    const cause = audience
      ? `"${name}" has no password (set ${variableFor(name)})`
      : `config.json has no audience "${name}"`;
    return [warning(file, `${outcome}: ${cause}`, line, `audience ${name} ${reaches}`)];
  });
}
