import type { SourcePath } from '../../names/paths.js';
import type { LinkResolver, Reference, Resolution } from '../../resolve/resolver.js';

/** A link, with the place of its target in the document's text. */
export interface FoundLink {
  /** What the resolver is asked. */
  reference: Reference;
  /** Both are -1 for a link that the parser sees but that we cannot place. */
  start: number;
  end: number;
  /** It has no label, so as a wikilink it shows its target. */
  showsTarget?: boolean;
  /** A redirect or an icon, which may be a path or a name. */
  isSetting?: boolean;
  isProperty?: boolean;
  /** Obsidian takes it only as a path from the vault's root. What FROM names may also be a note. */
  wholePath?: 'file' | 'folder';
  /** Where a wikilink's label stands, if that may be the side which names the page. */
  labelPlace?: { start: number; end: number };
  /** It is, and so `start` and `end` are the label's. */
  isSwapped?: boolean;
}

export function isByName({ kind, isUrl }: FoundLink['reference']): boolean {
  return !isUrl && kind !== 'link' && kind !== 'asset';
}

/** As a build resolves it. The reference that comes back says whether it counted as a path or a name. */
export function resolveFound(
  { reference, isSetting }: Pick<FoundLink, 'reference' | 'isSetting'>,
  from: SourcePath,
  resolver: LinkResolver,
): { reference: FoundLink['reference']; resolution: Resolution } {
  const resolution = resolver.resolve(reference, from);
  if (resolution.target || !isSetting) return { reference, resolution };
  const named = { kind: 'wikilink', target: reference.target } as const;
  const byName = resolver.resolve(named, from);
  return byName.target ? { reference: named, resolution: byName } : { reference, resolution };
}
