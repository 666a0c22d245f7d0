// The names by which a wikilink could reach a target, in the style in which it was typed.
import { pageStem } from '../../names/file-kinds.js';
import { looseName, pathEndings } from '../../resolve/name-index.js';
import { extensionOf, nameOf, relativePath, type SourcePath } from '../../names/paths.js';
import type { Target } from '../../resolve/resolver.js';

/** Splits `Page#Heading`, given what the resolver took for the fragment: a # may belong to the name. */
export function splitName(written: string, fragment: string): [name: string, suffix: string] {
  const signs = Array.from(written.matchAll(/#/g), ({ index }) => index);
  const isFragment = (at: number): boolean =>
    looseName(written.slice(at + 1).normalize('NFC')) === looseName(fragment);
  const at = signs.find(isFragment) ?? (fragment === '' ? undefined : signs[0]) ?? written.length;
  const name = written.slice(0, at).trimEnd();
  return [name, written.slice(name.length)];
}

/** As opposed to its title or an alias. */
export function spellsFileName(name: string, target: Target): boolean {
  const typed = looseName(nameOf(name).normalize('NFC'));
  const spellings = [target.source, target.output, pageStem(target.source)];
  return spellings.some((path) => looseName(nameOf(path)) === typed);
}

function pathsFor(name: string, was: Target, target: Target): string[] {
  if (target.kind === 'folder') return [target.source, target.output];
  const typedExtension = extensionOf(name);
  if (typedExtension === '.html' && was.kind === 'page') return [target.output, target.source];
  const hasExtension = typedExtension !== '' && typedExtension === extensionOf(was.source);
  return hasExtension || target.kind === 'file' ? [target.source] : [pageStem(target.source), target.source];
}

/** Shortest first, but never with fewer folders than were typed. */
export function namesFor(name: string, was: Target, target: Target, holder: SourcePath): string[] {
  const typedDepth = name.split('/').length;
  const wasWhole = typedDepth > 1 && typedDepth === was.source.split('/').length;
  return pathsFor(name, was, target).flatMap((path) => {
    const way = relativePath(holder, path);
    const relative = way.startsWith('../') ? way : `./${way}`;
    const endings = pathEndings(path).reverse();
    const unanchored = wasWhole ? [path] : endings.slice(Math.min(typedDepth, endings.length) - 1);
    const asTyped = name.startsWith('/') ? [`/${path}`] : /^\.\.?\//.test(name) ? [relative] : [];
    return [...asTyped, ...unanchored, `/${path}`, relative];
  });
}
