// Reads an API answer, of which nothing can be assumed. We ask in the API's first format, which every
// version speaks: text is under `*`, true is `""`, and pages are keyed by id.

export type Json = Record<string, unknown>;

export function record(value: unknown): Json {
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}

/** Of an array, or of an object that is keyed by id. */
export function records(value: unknown): Json[] {
  return Object.values(record(value)).map(record);
}

export function string(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function strings(value: unknown): string[] {
  return Object.values(record(value)).filter((item) => typeof item === 'string');
}

export function integer(value: unknown): number | undefined {
  const number = typeof value === 'string' && value !== '' ? Number(value) : value;
  return Number.isSafeInteger(number) ? (number as number) : undefined;
}

export function flag(value: unknown): boolean {
  return value !== undefined && value !== false;
}

/** The main text of a thing, which the second format puts under `name`. */
export function content(thing: Json, name: string): string | undefined {
  return string(thing['*'] ?? thing[name]);
}
