import { InputError } from '../problems/problems.js';
import { readProperties } from './front-matter.js';
import {
  flagProperty,
  hasPassword,
  isMapping,
  lineOfKey,
  passwordsIn,
  withoutPasswords,
  type Properties,
} from './properties.js';
import { parseYaml, parseYamlAsTyped } from './yaml.js';

/** What a folder's config.json and .plaf file say. */
export interface FolderSettings {
  /** Never holds the password. */
  properties: Properties;
  passwords?: string[];
  /** `hidden` in config.json: nothing below is published. */
  unpublished: boolean;
  /** `hidden` in a .plaf file: built, but not listed. */
  unlisted: boolean;
}

export const NO_SETTINGS: FolderSettings = { properties: {}, unpublished: false, unlisted: false };

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine's own message may quote the text, and so a password.
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = text.slice(0, Number(position ?? 0)).split('\n').length;
    throw new InputError('bad JSON (look for a missing quote, or a comma too many or too few)', line);
  }
}

function parseConfigJson(text: string): FolderSettings {
  // A save that failed leaves an empty file, where a password may have stood.
  if (text.trim() === '') throw new InputError('the file is empty (write {} or delete it)', 1);
  const properties = parseJson(text);
  if (!isMapping(properties)) throw new InputError('the settings must be one JSON object, { … }', 1);
  const settings = { ...NO_SETTINGS, properties, unpublished: flagProperty(properties, 'hidden') };
  if (!hasPassword(properties)) return settings;

  const line = lineOfKey(text, 'password');
  passwordsIn([properties], line);
  // JSON is YAML too, and read that way the password 1.10 keeps its zero.
  const passwords = passwordsIn(parseYamlAsTyped(text.replaceAll('\t', ' ')), line);
  return { ...settings, properties: withoutPasswords(properties), passwords };
}

function parsePlafFile(text: string): FolderSettings {
  const documents = parseYaml(text).filter((document) => document !== null && document !== undefined);
  if (documents.length > 1 || !documents.every(isMapping)) {
    throw new InputError('the settings need "key: value" lines, with a space after the colon', 1);
  }
  const read = readProperties(documents, text, 1);
  return { ...NO_SETTINGS, ...read, unlisted: flagProperty(read.properties, 'hidden') };
}

/** Adds one settings file to those of its folder that were read before. */
export function addSettings(earlier: FolderSettings, fileName: string, text: string): FolderSettings {
  const added = fileName.startsWith('.') ? parsePlafFile(text) : parseConfigJson(text);
  const passwords = [...(earlier.passwords ?? []), ...(added.passwords ?? [])];
  return {
    properties: { ...earlier.properties, ...added.properties },
    passwords: passwords.length > 0 ? passwords : undefined,
    unpublished: earlier.unpublished || added.unpublished,
    unlisted: earlier.unlisted || added.unlisted,
  };
}
