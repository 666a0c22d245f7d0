// What search knows of a language. Each but English is a script of its own, and a page loads only one.

export interface SearchLanguage {
  /** Takes a word in lower case, with its accents. */
  stem?: (word: string) => string;
  /** Every word with this stem starts in one of these ways. All are without accents. */
  startsOf?: (stem: string) => string[];
  /** The words of questions and of grammar, between spaces. They count for little. */
  commonWords?: string;
  /** For a script without spaces: a pair of characters is common if it has one of these. */
  commonCharacters?: string;
}

interface LanguageHolder {
  ursaSearchLanguage?: SearchLanguage;
}

export function provideLanguage(language: SearchLanguage): void {
  (globalThis as LanguageHolder).ursaSearchLanguage = language;
}

export function providedLanguage(): SearchLanguage | undefined {
  return (globalThis as LanguageHolder).ursaSearchLanguage;
}
