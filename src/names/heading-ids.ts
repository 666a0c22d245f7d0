import { slug } from 'github-slugger';

/** The id of the first heading with this text: GitHub's form, so that links written there work. */
export function headingId(text: string): string {
  return slug(text.normalize('NFC').trim()) || 'section';
}

/** Hands out one page's heading ids: repeats get -1, -2 and so on. */
export class HeadingIds {
  private readonly repeats = new Map<string, number>();

  reserve(id: string): void {
    if (!this.repeats.has(id)) this.repeats.set(id, 0);
  }

  next(text: string): string {
    const base = headingId(text);
    let id = base;
    let count = this.repeats.get(base) ?? 0;
    while (this.repeats.has(id)) id = `${base}-${++count}`;
    this.repeats.set(base, count);
    this.reserve(id);
    return id;
  }
}
