// What the keys of a page or a folder say about who may see it. They are read here and nowhere else.
import { InputError } from '../problems/problems.js';
import { isMapping, plainKey, readSwitch, type Properties } from './properties.js';

export interface PrivacySettings {
  /** `draft: true`, `publish: false` or `published: false`. --drafts publishes these. */
  draft: boolean;
  /** Another tool's way to say "keep this to myself", as typed. `publish: true` overrides it. */
  privateKey?: string;
  /** `publish: true` or `dg-publish: true`. */
  marked: boolean;
  /** `hidden`, `unlisted` or `dg-hide`: published, but listed nowhere. */
  hidden: boolean;
  /** `secret: gm`. With no names, it is for the first audience. */
  secret?: { names: string[] };
}

export const NO_PRIVACY: PrivacySettings = { draft: false, marked: false, hidden: false };

export type Meaning = 'draft' | 'private' | 'hidden' | 'secret' | 'marked' | 'nothing' | 'unreadable';

/** What yes and no mean for each key. */
const SWITCHES = new Map<string, { yes: Meaning; no: Meaning }>([
  ['draft', { yes: 'draft', no: 'nothing' }],
  ['publish', { yes: 'marked', no: 'draft' }],
  ['published', { yes: 'nothing', no: 'draft' }],
  ['private', { yes: 'private', no: 'nothing' }],
  ['public', { yes: 'nothing', no: 'private' }],
  ['visibility', { yes: 'nothing', no: 'private' }],
  ['dgpublish', { yes: 'marked', no: 'private' }],
  ['secret', { yes: 'secret', no: 'nothing' }],
  ['hidden', { yes: 'hidden', no: 'nothing' }],
  ['unlisted', { yes: 'hidden', no: 'nothing' }],
  ['dghide', { yes: 'hidden', no: 'nothing' }],
]);

const VISIBILITIES = new Map<string, Meaning>([
  ['public', 'nothing'],
  ['visible', 'nothing'],
  ['unlisted', 'hidden'],
  ['private', 'private'],
  ['secret', 'private'],
  ['hidden', 'private'],
]);

/** A page may use these words for something else altogether, so `publish: true` sets them aside. */
const BORROWED_KEYS = new Set(['private', 'public', 'visibility', 'dgpublish', 'published']);

export function isPrivacyKey(key: string): boolean {
  return SWITCHES.has(plainKey(key));
}

export function meaningOf(key: string, value: unknown): Meaning {
  const name = plainKey(key);
  const meanings = SWITCHES.get(name);
  // Obsidian writes a property that has not been filled in as a key without a value.
  if (!meanings || value === null || value === undefined || value === '') return 'nothing';
  // It also writes a property of the type "list" as a list, even with one item.
  if (Array.isArray(value) && value.length <= 1) return meaningOf(key, value[0]);
  const isOn = readSwitch(value);
  if (isOn !== undefined) return isOn ? meanings.yes : meanings.no;
  if (name === 'secret') return [value].flat().some(isMapping) ? 'unreadable' : 'secret';
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  if (name === 'published' && /\d/.test(text)) return 'nothing'; // A date.
  const visibility = name === 'visibility' ? VISIBILITIES.get(text.trim().toLowerCase()) : undefined;
  return visibility ?? 'unreadable';
}

function unreadableValue(key: string): string {
  const name = plainKey(key);
  if (name === 'secret') return `"${key}" must name an audience`;
  const choices = name === 'visibility' ? 'public, unlisted or private' : 'true or false';
  const remedy = BORROWED_KEYS.has(name) ? ' (if it means something else here, add "publish: true")' : '';
  return `"${key}" must be ${choices}${remedy}`;
}

function audiencesIn(value: unknown): string[] {
  const words = [value].flat(2).filter((word) => readSwitch(word) === undefined);
  return words
    .join(' ')
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/** Throws where a key cannot be read, or stands twice with two meanings. */
export function readPrivacy(properties: Properties, lineOf?: (key: string) => number): PrivacySettings {
  const keys = Object.keys(properties).filter(isPrivacyKey);
  if (keys.length === 0) return NO_PRIVACY;

  const said = keys.map((key) => ({ key, name: plainKey(key), meaning: meaningOf(key, properties[key]) }));
  const isOverridden = said.some(({ name, meaning }) => name === 'publish' && meaning === 'marked');
  for (const { key, name, meaning } of said) {
    if (meaning === 'unreadable' && !(isOverridden && BORROWED_KEYS.has(name))) {
      throw new InputError(unreadableValue(key), lineOf?.(key));
    }
    const rival = said.find((other) => other.name === name && other.meaning !== meaning);
    if (rival) throw new InputError(`"${key}" and "${rival.key}" contradict each other`, lineOf?.(key));
  }

  const keyMeaning = (wanted: Meaning): string | undefined =>
    said.find(({ meaning }) => meaning === wanted)?.key;
  const privateKey = isOverridden ? undefined : keyMeaning('private');
  const secretKey = keyMeaning('secret');
  return {
    ...(secretKey !== undefined && { secret: { names: audiencesIn(properties[secretKey]) } }),
    draft: keyMeaning('draft') !== undefined,
    marked: keyMeaning('marked') !== undefined,
    hidden: keyMeaning('hidden') !== undefined,
    ...(privateKey !== undefined && { privateKey: `${privateKey}: ${String(properties[privateKey])}` }),
  };
}

/** Whether the settings keep their page from anyone. */
export function isRestricted({ draft, privateKey, hidden, secret }: PrivacySettings): boolean {
  return draft || hidden || secret !== undefined || privateKey !== undefined;
}
