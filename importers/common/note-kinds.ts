// The kinds of note that spoil a site for its readers, most harmful first.
import type { ImportNote } from './report.js';

interface HarmfulKind {
  kinds: string[];
  /** Follows a number of pages. */
  harm: string;
  remedy: string;
}

/** An importer's own remedy for a kind, where it knows a better one. */
export type Remedies = Partial<Record<string, string>>;

const SEE_THEM = '--report names them.';

const HARMFUL_KINDS: HarmfulKind[] = [
  {
    kinds: ['active-upload'],
    harm: 'among the uploads that can hold scripts',
    remedy: `Read them before you publish: ${SEE_THEM}`,
  },
  {
    kinds: ['encoding'],
    harm: 'with letters that may be wrong',
    remedy: 'Name the code page, as in --charset windows-1251.',
  },
  {
    kinds: ['template-limit', 'limit'],
    harm: 'cut short by a limit',
    remedy: `Compare them with the wiki: ${SEE_THEM}`,
  },
  {
    kinds: ['hidden-page', 'unknown-condition', 'differs-by-page', 'extra-slot'],
    harm: 'with text left out that readers may have seen',
    remedy: `Compare them with the wiki: ${SEE_THEM}`,
  },
  {
    kinds: ['missing-template'],
    harm: 'calling templates that the input lacks',
    remedy: 'Export again, with "Include templates".',
  },
  {
    kinds: ['outline-placeholder'],
    harm: 'with <<text>> that Outline will replace',
    remedy: `Put it back there: ${SEE_THEM}`,
  },
  { kinds: ['lua'], harm: 'with parts that need Lua', remedy: `Check them: ${SEE_THEM}` },
  { kinds: ['unknown-tag'], harm: "showing an extension's tags as text", remedy: SEE_THEM },
  {
    kinds: ['missing-file'],
    harm: 'showing files that were not found',
    remedy: '--report says where each belongs.',
  },
  { kinds: ['unknown-variable'], harm: 'with unknown variables, which were left empty', remedy: SEE_THEM },
  {
    kinds: ['surviving-syntax', 'unknown-directive', 'template-error'],
    harm: 'with wiki markup that was not converted',
    remedy: `Mend them by hand: ${SEE_THEM}`,
  },
];

export interface Concern {
  kind: string;
  /** How many pages, or uploads, it touches. */
  count: number;
  harm: string;
  remedy: string;
}

export function isHarmful({ kind }: ImportNote): boolean {
  return HARMFUL_KINDS.some(({ kinds }) => kinds.includes(kind));
}

/** For sorting: harmless kinds come last. */
export function rankOfKind(kind: string): number {
  const rank = HARMFUL_KINDS.findIndex(({ kinds }) => kinds.includes(kind));
  return rank < 0 ? HARMFUL_KINDS.length : rank;
}

export function concernsOf(notes: readonly ImportNote[], remedies: Remedies = {}): Concern[] {
  return HARMFUL_KINDS.flatMap(({ kinds, harm, remedy }) => {
    const [kind = ''] = kinds;
    const { size } = new Set(notes.filter((note) => kinds.includes(note.kind)).map(({ source }) => source));
    return size > 0 ? [{ kind, count: size, harm, remedy: remedies[kind] ?? remedy }] : [];
  });
}
