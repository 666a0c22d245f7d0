import type { Omissions } from '../../document/omissions.js';
import type { Block, FootnoteDefinition, Inline } from '../../document/tree.js';

interface Content {
  wikitext: string;
  read(): Block[];
}

export interface Footnote {
  name?: string;
  group: string;
  /** Given when it is first referred to. */
  identifier?: string;
  content?: Content;
  /** Further text from `<ref follow>`. */
  sequels: Content[];
  /** Stands in the page where a `<references>` listed it. */
  list?: Block;
}

/** One page's `<ref>` tags. Those with one name are one footnote, wherever its text is given. */
export class Footnotes {
  private readonly omissions: Omissions;
  private readonly named = new Map<string, Footnote>();
  private readonly referred: Footnote[] = [];
  private readonly unlisted = new Map<string, Footnote[]>();

  constructor(omissions: Omissions) {
    this.omissions = omissions;
  }

  define(group: string, name: string | undefined, content?: Content, isSequel = false): Footnote {
    const key = name && `${group} ${name}`.trim().replaceAll('_', ' ');
    const footnote = (key ? this.named.get(key) : undefined) ?? { name: key, group, sequels: [] };
    if (key) this.named.set(key, footnote);
    footnote.content ??= content;
    if (content && content.wikitext.trim() !== footnote.content?.wikitext.trim()) {
      if (isSequel) footnote.sequels.push(content);
      else
        this.omissions.leaveOut('unused-text', "a second text under one footnote's name", content.wikitext);
    }
    return footnote;
  }

  refer(footnote: Footnote): Inline {
    if (footnote.identifier === undefined) {
      footnote.identifier = String(this.referred.push(footnote));
      const unlisted = this.unlisted.get(footnote.group) ?? [];
      this.unlisted.set(footnote.group, unlisted);
      unlisted.push(footnote);
    }
    return { type: 'footnoteReference', identifier: footnote.identifier };
  }

  /** For `<references>`: an empty block that keeps the place of the group's footnotes so far. */
  list(group: string): Block[] {
    const footnotes = this.unlisted.get(group)?.splice(0) ?? [];
    const list: Block = { type: 'container', tag: '', children: [] };
    for (const footnote of footnotes) footnote.list = list;
    return footnotes.length > 0 ? [list] : [];
  }

  /** Call once, with the whole page. `whenMissing` gives the text of a footnote that has none. */
  addTo(page: Block[], whenMissing: (name: string) => Block[]): Block[] {
    const byList = new Map<Block | undefined, FootnoteDefinition[]>();
    const topLevel = new Set(page);
    // A footnote may refer to further ones, which makes the list grow while it is read.
    for (const { name = '', identifier = '', content, sequels, list } of this.referred) {
      const children = content ? [content, ...sequels].flatMap((part) => part.read()) : whenMissing(name);
      const place = list && topLevel.has(list) ? list : undefined;
      const definitions = byList.get(place) ?? [];
      byList.set(place, definitions);
      definitions.push({ type: 'footnoteDefinition', identifier, children });
    }
    for (const { identifier, content, sequels } of this.named.values()) {
      for (const { wikitext } of content && identifier === undefined ? [content, ...sequels] : [])
        this.omissions.leaveOut('unused-text', 'footnotes that nothing refers to', wikitext);
    }

    const blocks = page.flatMap((block, at): Block[] => {
      const definitions = byList.get(block);
      if (!definitions) return [block];
      // Under a heading and at the end, the generator lists them in place without being asked.
      const needsBlock = page[at - 1]?.type !== 'heading' && at < page.length - 1;
      return needsBlock ? [{ type: 'aside', kind: 'footnotes', children: definitions }] : definitions;
    });
    return [...blocks, ...(byList.get(undefined) ?? [])];
  }
}
