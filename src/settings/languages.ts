// Settings mean the same in YAML, TOML and JSON, and in a page as in a folder.
import { InputError } from '../problems/problems.js';
import { outlineOfObject, parseJson, parseJsonAsTyped } from './json.js';
import { refuseNestedKeys } from './misplaced-keys.js';
import { refuseMistypedKeys } from './mistyped-keys.js';
import { readPlainHeader } from './plain-header.js';
import { isPrivacyKey, NO_PRIVACY, readPrivacy, type PrivacySettings } from './privacy-settings.js';
import {
  hasPassword,
  isMapping,
  isPasswordKey,
  lineOfKey,
  passwordsIn,
  withoutPasswords,
  type Properties,
} from './properties.js';
import { parseToml, parseTomlAsTyped } from './toml.js';
import { parseYaml, parseYamlAsTyped } from './yaml.js';

export type Language = 'yaml' | 'toml' | 'json';

export interface Settings {
  /** Never holds the password. */
  properties: Properties;
  passwords?: string[];
  privacy: PrivacySettings;
}

interface Reader {
  documents(text: string, firstLine: number): unknown[];
  /** The same, with passwords as they were typed. */
  asTyped(text: string, firstLine: number): unknown[];
}

/** JSON lets the last of two equal keys win, which could undo a lock. YAML and TOML refuse them. */
function parseJsonSettings(text: string, firstLine: number): unknown {
  const settings = parseJson(text, firstLine);
  const keys = outlineOfObject(text).keys.filter((key) => isPrivacyKey(key) || isPasswordKey(key));
  const repeated = keys.find((key, at) => keys.indexOf(key) !== at);
  if (repeated) throw new InputError(`"${repeated}" stands twice`, lineOfKey(text, repeated, firstLine));
  return settings;
}

const READERS: Record<Language, Reader> = {
  yaml: {
    documents(text, firstLine) {
      const plain = readPlainHeader(text);
      return plain ? [plain] : parseYaml(text, firstLine);
    },
    asTyped: parseYamlAsTyped,
  },
  toml: {
    documents: (text, firstLine) => [parseToml(text, firstLine)],
    asTyped: (text, firstLine) => [parseTomlAsTyped(text, firstLine)],
  },
  json: {
    documents: (text, firstLine) => [parseJsonSettings(text, firstLine)],
    asTyped: (text) => [parseJsonAsTyped(text)],
  },
};

/** The settings in parsed documents, given the text that they were read from. Any of them may ask for privacy. */
export function readProperties(
  documents: unknown[],
  text: string,
  firstLine: number,
  language: Language = 'yaml',
): Settings {
  const lineOf = (key: string): number => lineOfKey(text, key, firstLine);
  const properties = isMapping(documents[0]) ? documents[0] : {};
  const privacies = documents.filter(isMapping).map((document) => readPrivacy(document, lineOf));
  const privacy =
    privacies.find(({ draft, privateKey, secret }) => draft || privateKey || secret) ??
    privacies[0] ??
    NO_PRIVACY;
  refuseMistypedKeys(properties, lineOf);
  if (!documents.some(hasPassword)) return { properties, privacy };

  const passwords = passwordsIn(READERS[language].asTyped(text, firstLine), lineOf('password'));
  return { properties: withoutPasswords(properties), passwords, privacy };
}

/** Undefined for a text that is well formed, but is no set of keys and values. */
export function readSettings(language: Language, text: string, firstLine: number): Settings | undefined {
  const all = READERS[language].documents(text, firstLine);
  const documents =
    language === 'yaml' ? all.filter((document) => document !== null && document !== undefined) : all;
  if (documents.length > 1 || !documents.every(isMapping)) return undefined;
  const settings = readProperties(documents, text, firstLine, language);
  const { draft, privateKey, marked } = settings.privacy;
  refuseNestedKeys(text, firstLine, {
    password: settings.passwords !== undefined,
    switches: draft || marked || privateKey !== undefined,
  });
  return settings;
}
