import { isUtf8 } from 'node:buffer';
import { checkedEncoding, decodeText, type Encoding } from '../encoding/decode.js';
import { InputError } from '../problems/problems.js';
import { outlineOfObject } from './json.js';
import { refuseMistypedFolderKeys, refuseRepeatedFolderKeys } from './mistyped-keys.js';
import { readSettings, type Settings } from './languages.js';
import { NO_PRIVACY, readPrivacy, type PrivacySettings } from './privacy-settings.js';
import { lineOfKey, plainKey, textProperty, type Properties } from './properties.js';

/** What a folder's config.json and .plaf file say. */
export interface FolderSettings extends Settings {
  /** `hidden` in config.json: nothing below is published. It does not set `privacy.hidden`. */
  unpublished: boolean;
  /** Of the files in and below the folder that are not Unicode. */
  encoding?: Encoding;
  /** The keys of config.json, each with its line. */
  configLines?: Record<string, number>;
}

export const NO_SETTINGS: FolderSettings = {
  properties: {},
  privacy: NO_PRIVACY,
  unpublished: false,
};

function privacyOfKeys(properties: Properties, isWanted: (name: string) => boolean): PrivacySettings {
  return readPrivacy(
    Object.fromEntries(Object.entries(properties).filter(([key]) => isWanted(plainKey(key)))),
  );
}

function parseConfigJson(text: string): FolderSettings {
  // A save that failed leaves an empty file, where a password may have stood.
  if (text.trim() === '') throw new InputError('the file is empty (write {} or delete it)', 1);
  const settings = readSettings('json', text, 1);
  if (!settings) throw new InputError('the settings must be one JSON object, { … }', 1);
  return {
    ...settings,
    configLines: Object.fromEntries(
      Object.keys(settings.properties).map((key) => [key, lineOfKey(text, key)]),
    ),
    privacy: privacyOfKeys(settings.properties, (name) => name !== 'hidden'),
    unpublished: privacyOfKeys(settings.properties, (name) => name === 'hidden').hidden,
  };
}

function parsePlafFile(text: string): FolderSettings {
  const settings = readSettings('yaml', text, 1);
  if (!settings)
    throw new InputError('the settings need "key: value" lines, with a space after the colon', 1);
  return { ...settings, unpublished: false };
}

/** The name of the file that gave a folder one of its keys. */
export function fileOfKey({ configLines = {} }: FolderSettings, key: string): string {
  return Object.keys(configLines).map(plainKey).includes(plainKey(key)) ? 'config.json' : '.plaf';
}

/** A settings file is itself in the encoding that it states, or else in the one that it inherits. */
export function encodingOfSettings(
  fileName: string,
  bytes: Uint8Array,
  inherited?: Encoding,
): Encoding | undefined {
  if (isUtf8(bytes)) return undefined;
  return addSettings(NO_SETTINGS, fileName, decodeText(bytes, inherited)).encoding ?? inherited;
}

/** Adds one settings file to those of its folder that were read before. The stricter of the two wins. */
export function addSettings(earlier: FolderSettings, fileName: string, text: string): FolderSettings {
  const added = fileName.startsWith('.') ? parsePlafFile(text) : parseConfigJson(text);
  const lineOf = (key: string): number => lineOfKey(text, key);
  refuseMistypedFolderKeys(added.properties, lineOf);
  refuseRepeatedFolderKeys(
    fileName.startsWith('.') ? Object.keys(added.properties) : outlineOfObject(text).keys,
    lineOf,
  );
  const passwords = [...(earlier.passwords ?? []), ...(added.passwords ?? [])];
  const encoding = textProperty(added.properties, 'encoding');
  const privacy = {
    ...added.privacy,
    ...earlier.privacy,
    draft: earlier.privacy.draft || added.privacy.draft,
    marked: earlier.privacy.marked || added.privacy.marked,
    hidden: earlier.privacy.hidden || added.privacy.hidden,
  };
  return {
    properties: { ...earlier.properties, ...added.properties },
    passwords: passwords.length > 0 ? passwords : undefined,
    configLines: earlier.configLines ?? added.configLines,
    privacy,
    unpublished: earlier.unpublished || added.unpublished,
    encoding: encoding === undefined ? earlier.encoding : checkedEncoding(encoding, lineOf('encoding')),
  };
}
