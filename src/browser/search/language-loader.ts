import { isEnglish } from '../../languages/wording.js';
import { languageScriptOf } from '../../search/language-scripts.js';
import { loadScript } from '../load-script.js';
import { pageLanguage } from '../words.js';
import { ENGLISH_GRAMMAR } from './grammar.js';
import { providedLanguage, type SearchLanguage } from './language.js';

/** Of the page that the reader is on. Should its script not load, search still finds the words as typed. */
export async function loadLanguage(root: URL): Promise<SearchLanguage> {
  if (isEnglish(pageLanguage())) return ENGLISH_GRAMMAR;
  const name = languageScriptOf(pageLanguage());
  if (name && !providedLanguage()) await loadScript(new URL(`public/${name}.js`, root));
  return providedLanguage() ?? {};
}
