// Which copied files a text uses, by the same resolver that later writes its links.
import { readFileSync } from 'node:fs';
import { once } from '../algorithms/memoize.js';
import { decodeText } from '../encoding/decode.js';
import { urlsInHtml, urlsInStyle } from '../html/urls.js';
import { isHandWrittenPage } from '../names/file-kinds.js';
import { decodeUrlPart, extensionOf, type SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import { LinkResolver, type Reference, type SiteNames } from '../resolve/resolver.js';
import type { SourceFile } from '../source/source-file.js';

const LONGEST_MENTION = 500;

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return value.length <= LONGEST_MENTION ? [value] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** A setting may name a file by its path or by its name alone. */
export function settingReferences(text: string): Reference[] {
  const target = text.replace(/^!?\[\[([^|\]]*).*\]\]$/, '$1');
  return [
    { kind: 'asset', target },
    { kind: 'embed', target },
  ];
}

/** What front matter such as `banner: "[[map.png]]"` may mean. A template can show any of it. */
export function mentionsIn({ properties }: Facts): Reference[] {
  return textsIn(properties).flatMap(settingReferences);
}

/** What a style sheet or a hand-written page refers to. */
export function referencesIn({ path, location }: SourceFile): Reference[] {
  const isStyle = extensionOf(path) === '.css';
  if (!isStyle && !isHandWrittenPage(path)) return [];
  try {
    const text = decodeText(readFileSync(location));
    const urls = isStyle ? urlsInStyle(text) : urlsInHtml(text).urls;
    return urls.map(({ url }) => ({ kind: 'asset', target: url }));
  } catch {
    // Copying it will report the fault.
    return [];
  }
}

export class FileFinder {
  private readonly extensions: string[];
  private readonly resolver: () => LinkResolver;

  /** `withPages` finds hand-written pages too. */
  constructor(
    names: Omit<SiteNames, 'folders' | 'generated'>,
    private readonly withPages = false,
  ) {
    this.extensions = [...new Set(names.files.filter((path) => !isHandWrittenPage(path)).map(extensionOf))];
    this.resolver = once(() => new LinkResolver({ ...names, folders: [], generated: [] }));
  }

  filesAmong(references: Reference[], from: SourcePath): SourcePath[] {
    const files: SourcePath[] = [];
    for (const reference of this.withPages || this.extensions.length > 0 ? references : []) {
      const target =
        this.withPages || this.mayNameFile(reference)
          ? this.resolver().resolve(reference, from).target
          : undefined;
      if (target?.kind === 'file') files.push(target.source);
    }
    return files;
  }

  /** A file is always named with its extension, which spares resolving the many links to pages. */
  private mayNameFile({ kind, target, label = '' }: Reference): boolean {
    const typed = decodeUrlPart(target + label).toLowerCase();
    return kind !== 'tag' && this.extensions.some((extension) => typed.includes(extension));
  }
}
