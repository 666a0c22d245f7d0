/** Those with a script in src/browser/search/languages. English is part of the engine. */
export const SEARCH_LANGUAGES = 'ar bg da de es fi fr hu it ja ko lt nl no pl pt ro ru sv tr uk zh'.split(
  ' ',
);

const OTHER_CODES: Record<string, string> = { nb: 'no', nn: 'no' };

/** The name of the script that has a language's stemmer and common words. */
export function languageScriptOf(lang: string): string | undefined {
  const [code = ''] = lang.split('-');
  const known = OTHER_CODES[code] ?? code;
  return SEARCH_LANGUAGES.includes(known) ? `search-${known}` : undefined;
}
