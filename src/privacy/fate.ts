import type { SourcePath } from '../names/paths.js';

export type FateKind = 'public' | 'unlisted' | 'locked' | 'withheld';

/** What becomes of a source file. No other stage asks settings or flags about that. */
export interface Fate {
  kind: FateKind;
  /** It follows the file's name in a sentence: "is a draft". */
  reason: string;
  /** Any of these opens a locked page. */
  passwords?: string[];
  /** It is locked, and the reader for whom the site is being decided has the key. */
  isOpened?: boolean;
  /** It is left out of its folder's list. A locked page may be so too. */
  isHidden?: boolean;
  /** Neither it nor a folder above is hidden, so that lists of the whole site may name it. */
  isListed?: boolean;
  /** It is withheld for a fault, and not because anyone asked. */
  isFault?: boolean;
  /** It is withheld from this reader, and others may get it. */
  isSecret?: boolean;
  /** The whole page is secret, and this reader gets it as one of these audiences. */
  audiences?: string[];
  /** It gets no page, as if it were a snippet. */
  isOnlyEmbedded?: boolean;
  /** For the author, who may not expect this fate. */
  warning?: string;
}

/** One line of `ursa generate --list`. */
export interface ListedFile {
  file: SourcePath;
  fate: FateKind;
  reason: string;
}

export const FAULTY: Fate = { kind: 'withheld', reason: 'has an error', isFault: true };

export function isShown({ kind, isOpened = false }: Fate): boolean {
  return kind === 'locked' ? isOpened : kind !== 'withheld';
}

export function isPublished({ fate }: { fate: Fate }): boolean {
  return fate.kind !== 'withheld';
}

export function withheld(reason: string, warning?: string): Fate {
  return { kind: 'withheld', reason, warning };
}

/** Whether everyone who has one of `passwords` may also read what any of `needed` opens. */
export function opensFor(needed: string[] | undefined, passwords: string[] | undefined): boolean {
  return !needed || (passwords?.every((password) => needed.includes(password)) ?? false);
}
