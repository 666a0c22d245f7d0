// Reading the keys of front matter and folder settings, however people spell them.
import { InputError } from '../problems/problems.js';

export type Properties = Record<string, unknown>;

const PASSWORD_KEY = /^\s*passwords?\s*$/i;
const MOST_REMEMBERED_KEYS = 1000;
const SWITCHED_ON = new Set(['true', 'yes', 'y', 'on', '1']);
const SWITCHED_OFF = new Set(['false', 'no', 'n', 'off', '0']);

export function isMapping(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A site uses a few keys many times. */
const plainKeys = new Map<string, string>();

export function plainKey(key: string): string {
  const known = plainKeys.get(key);
  if (known !== undefined) return known;
  const plain = key.toLowerCase().replace(/[\s_-]/g, '');
  if (plainKeys.size < MOST_REMEMBERED_KEYS) plainKeys.set(key, plain);
  return plain;
}

/** `noSearch` is also found as `nosearch`, `No-Search` or `no_search`. */
export function property(properties: Properties, key: string): unknown {
  if (Object.hasOwn(properties, key)) return properties[key];
  const wanted = plainKey(key);
  for (const name in properties) if (plainKey(name) === wanted) return properties[name];
  return undefined;
}

function scalarText(value: unknown): string | undefined {
  const isScalar = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return (isScalar && String(value).trim()) || undefined;
}

export function textProperty(properties: Properties, key: string): string | undefined {
  return scalarText(property(properties, key));
}

/** Undefined for a value that is neither a yes nor a no. */
export function readSwitch(value: unknown): boolean | undefined {
  const word = scalarText(value)?.toLowerCase() ?? '';
  if (SWITCHED_ON.has(word)) return true;
  return SWITCHED_OFF.has(word) ? false : undefined;
}

/** Anything but a clear no is a yes. */
export function flagProperty(properties: Properties, key: string, fallback = false): boolean {
  const value = property(properties, key);
  if (value === undefined || value === null) return fallback;
  const text = typeof value === 'object' && !Array.isArray(value) ? 'true' : String(value);
  return readSwitch(text) ?? text.trim() !== '';
}

/** A YAML list, or text with commas. */
export function listProperty(properties: Properties, key: string): string[] {
  const value = property(properties, key);
  if (value === undefined) return [];
  const items: unknown[] = typeof value === 'string' ? value.split(',') : [value].flat(3);
  return items.map(scalarText).filter((item) => item !== undefined);
}

export function countLines(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** The line of a YAML, TOML or JSON text on which a key stands. */
export function lineOfKey(text: string, key: string, firstLine = 1): number {
  const spellings = [plainKey(key), `${plainKey(key)}s`];
  const index = text.split('\n').findIndex((line) => {
    const [name = ''] = line.split(/[:=]/, 1);
    return name !== line && spellings.includes(plainKey(name.replace(/[{"']/g, '')));
  });
  return firstLine + Math.max(0, index);
}

export function isPasswordKey(key: string): boolean {
  return PASSWORD_KEY.test(key);
}

export function hasPassword(value: unknown): boolean {
  return isMapping(value) && Object.keys(value).some((key) => PASSWORD_KEY.test(key));
}

export function withoutPasswords(properties: Properties): Properties {
  return Object.fromEntries(Object.entries(properties).filter(([key]) => !PASSWORD_KEY.test(key)));
}

/** The passwords of documents whose scalars are still as typed. Throws on any that is not plain text. */
export function passwordsIn(documents: unknown[], line: number): string[] {
  const entries = documents.filter(isMapping).flatMap((document) => Object.entries(document));
  const values = entries.filter(([key]) => PASSWORD_KEY.test(key)).flatMap(([, value]) => value);
  if (values.some((value) => typeof value === 'object' && value !== null)) {
    throw new InputError('the password must be text or a list of texts (put it in quotes)', line);
  }
  const passwords = values.map((value) => String(value ?? ''));
  if (passwords.length === 0 || passwords.some((password) => password.trim() === '')) {
    throw new InputError('the password is empty (one that starts with # needs quotes)', line);
  }
  return [...new Set(passwords)];
}
