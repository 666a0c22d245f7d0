// Fills in one entry of a table of words. The build and the browser share this.

/** Text with {places} for values, or one such text for each plural form that {count} may ask for. */
export type Wording = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);
export type Values = Record<string, string | number>;

/** Starting Intl takes longer than a small build does, so English does without. */
export function isEnglish(lang: string): boolean {
  return lang === 'en' || lang.startsWith('en-');
}

function pluralForm(count: number, lang: string): Intl.LDMLPluralRule {
  // A language without a table has English words, whose singular its own rules may not ask for.
  if (count === 1) return 'one';
  if (isEnglish(lang)) return 'other';
  return new Intl.PluralRules(lang).select(count);
}

function formatCount(count: number, lang: string): string {
  return isEnglish(lang) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString(lang);
}

export function fillWording(wording: Wording, lang: string, values?: Values): string {
  const text =
    typeof wording === 'string'
      ? wording
      : (wording[pluralForm(Number(values?.count), lang)] ?? wording.other);
  if (!values || !text.includes('{')) return text;
  return text.replace(/\{(\w+)\}/g, (place, name: string) => {
    const value = Object.hasOwn(values, name) ? values[name] : place;
    return typeof value === 'number' ? formatCount(value, lang) : String(value);
  });
}
