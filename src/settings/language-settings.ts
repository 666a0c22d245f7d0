// `lang` and `words` in config.json.
import { shared } from '../algorithms/digest.js';
import { ENGLISH, type Translation, type WordKey } from '../languages/english.js';
import { plainTag } from '../languages/language-tags.js';
import type { Wording } from '../languages/wording.js';
import type { LanguageSettings } from '../languages/words.js';
import { folderOf, joinPath, type SourcePath } from '../names/paths.js';
import { warning, type Problem } from '../problems/problems.js';
import type { FolderSettings } from './folder-settings.js';
import { isMapping, property, textProperty } from './properties.js';

/** For the root, and for each folder that names a language of its own. */
export type FolderLanguages = Map<SourcePath, LanguageSettings>;

type Warn = (message: string) => void;

const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];

export function languageIn(languages: FolderLanguages, folder: SourcePath): LanguageSettings {
  return languages.get(folder) ?? languageIn(languages, folderOf(folder));
}

function isWording(value: unknown): value is Wording {
  if (!isMapping(value)) return typeof value === 'string';
  const isForm = ([form, text]: [string, unknown]): boolean =>
    PLURAL_FORMS.includes(form) && typeof text === 'string';
  return 'other' in value && Object.entries(value).every(isForm);
}

function placesIn(wording: Wording): string[] {
  return JSON.stringify(wording).match(/\{\w+\}/g) ?? [];
}

function faultOf(key: string, value: unknown): string | undefined {
  if (!Object.hasOwn(ENGLISH, key)) return 'the theme has no word of that name';
  if (!isWording(value)) return 'write a text in quotes, or { "one": "…", "other": "…" }';
  const offered = placesIn(ENGLISH[key as WordKey]);
  const unknown = placesIn(value).find((place) => !offered.includes(place));
  return (
    unknown && `it has no ${unknown}${offered[0] ? `, only ${[...new Set(offered)].join(' and ')}` : ''}`
  );
}

/** A word is for the site's language, unless it stands under the code of another. */
function readOwnWords(given: unknown, siteTag: string, warn: Warn): LanguageSettings['ownWords'] {
  const ownWords: Record<string, Translation> = {};
  const add = (tag: string, key: string, value: unknown): void => {
    const fault = faultOf(key, value);
    if (fault) warn(`"${key}" under "words" is not used: ${fault}`);
    else ownWords[tag] = { ...ownWords[tag], [key]: value };
  };
  if (given !== undefined && !isMapping(given)) warn('"words" is not used: write it as { "search": "Find" }');
  for (const [key, value] of Object.entries(isMapping(given) ? given : {})) {
    const tag = Object.hasOwn(ENGLISH, key) ? undefined : plainTag(key);
    if (tag && isMapping(value)) for (const entry of Object.entries(value)) add(tag, ...entry);
    else add(siteTag, key, value);
  }
  return ownWords;
}

function readLang(settings: FolderSettings | undefined, warn: Warn): string | undefined {
  const lang = textProperty(settings?.properties ?? {}, 'lang');
  if (lang === undefined || plainTag(lang)) return lang?.trim().replaceAll('_', '-');
  warn(`"lang": "${lang}" is not used: write a language's code, such as "de" or "pt-BR"`);
  return undefined;
}

export function readLanguages(
  settings: ReadonlyMap<SourcePath, FolderSettings>,
  problems: Problem[],
): FolderLanguages {
  const warnIn = (folder: SourcePath): Warn => {
    return (message) => problems.push(warning(joinPath(folder, 'config.json'), message));
  };
  const root = settings.get('');
  const lang = readLang(root, warnIn('')) ?? 'en';
  const ownWords = readOwnWords(
    property(root?.properties ?? {}, 'words'),
    plainTag(lang) as string,
    warnIn(''),
  );
  const languages: FolderLanguages = new Map([['', shared({ lang, ownWords })]]);
  for (const [folder, own] of settings) {
    if (folder === '') continue;
    if (property(own.properties, 'words'))
      warnIn(folder)('"words" is read only from the config.json of the top folder');
    const ownLang = readLang(own, warnIn(folder));
    if (ownLang) languages.set(folder, shared({ lang: ownLang, ownWords }));
  }
  return languages;
}
