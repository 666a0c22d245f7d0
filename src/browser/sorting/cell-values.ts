// What the text of a cell stands for, so that 900 comes before 1,200 and March before April.

const EMPTY = /^(?:[-–—?\s]*|n\/a)$/i;
/** After a sign of money or of "about": a minus, digits in groups, and perhaps a fraction bar. */
const NUMBER =
  /^[\p{Sc}~≈<>≤≥#+\s]*([-−–]?)\p{Sc}?(\d+(?:[.,]\d+|[\s'’]\d{3}(?!\d))*|[.,]\d+)(?:\/(\d+)(?![\d/]))?/u;
const VULGAR_FRACTION = /^[¼-¾⅐-⅞]/;

function monthNames(lang: string): string[][] {
  const formats = [lang, 'en'].flatMap((locale) =>
    (['long', 'short'] as const).map((month) => new Intl.DateTimeFormat(locale, { day: 'numeric', month })),
  );
  // With a day, since some languages then decline the month.
  const nameIn = (format: Intl.DateTimeFormat, month: number): string => {
    const name = format.formatToParts(new Date(2000, month, 15)).find(({ type }) => type === 'month');
    return name?.value.toLowerCase().replace('.', '') ?? '';
  };
  return Array.from({ length: 12 }, (_, month) => formats.map((format) => nameIn(format, month)));
}

export class CellValues {
  private readonly decimalMark: string;
  private readonly months: string[][];

  constructor(lang: string) {
    this.decimalMark = (1.5).toLocaleString(lang).includes(',') ? ',' : '.';
    this.months = monthNames(lang);
  }

  /** A mark that stands once parts off decimals, unless it can group thousands in this language. */
  private amountOf(digits: string): number {
    const last = /[.,](?=\d+$)/.exec(digits);
    const separators = digits.match(/[.,]/g) ?? [];
    if (!last) return Number(digits.replace(/\D/g, ''));
    const [whole, part] = [digits.slice(0, last.index), digits.slice(last.index + 1)];
    const mayGroup = part.length === 3 && last[0] !== this.decimalMark && /^[1-9]/.test(whole);
    const isGrouping = separators.length > 1 ? separators[0] === last[0] : mayGroup;
    return Number(whole.replace(/\D/g, '') + (isGrouping ? '' : '.') + part);
  }

  private numberOf(text: string): number | undefined {
    const plain = VULGAR_FRACTION.test(text) ? text.normalize('NFKD').replace('⁄', '/') : text;
    const [, minus, digits, divisor] = NUMBER.exec(plain) ?? [];
    return digits ? ((minus ? -1 : 1) * this.amountOf(digits)) / (Number(divisor) || 1) : undefined;
  }

  /** As the number 20240305. Slashes are left alone, since 3/5/2024 is two different days. */
  private dateOf(text: string): number | undefined {
    const inFigures =
      /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.slice(1) ??
      /^(\d\d?)\.(\d\d?)\.(\d{4})/.exec(text)?.slice(1).reverse();
    const words: string[] = text.toLowerCase().match(/\p{L}+/gu) ?? [];
    const month =
      words.length > 3 ? 0 : 1 + this.months.findIndex((names) => words.some((word) => names.includes(word)));
    const year = /\b\d{4}\b/.exec(text)?.[0];
    const day = /(?<!\d)\d\d?(?!\d)/.exec(text)?.[0] ?? 0;
    const parts = inFigures ?? (month > 0 && year ? [year, month, day] : undefined);
    return parts?.map(Number).reduce((date, part) => date * 100 + part);
  }

  /** A number for each text of a column of dates or amounts. A column of words gets none. */
  ofColumn(texts: string[]): (number | undefined)[] {
    const filled = texts.filter((text) => !isEmpty(text)).length;
    for (const read of [this.dateOf, this.numberOf]) {
      const values = texts.map((text) => read.call(this, text));
      if (values.filter((value) => value !== undefined).length > filled / 2) return values;
    }
    return [];
  }
}

export function isEmpty(text: string): boolean {
  return EMPTY.test(text);
}
