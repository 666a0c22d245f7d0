import type { ImportedFrontMatter } from '../../common/page-file.js';
import { categoryName } from '../categories.js';
import { groupOf, shortNameOf, spaced } from '../page-names.js';
import type { View } from '../view.js';

const dateOf = (time: number | undefined): Date | undefined => (time ? new Date(time * 1000) : undefined);

/** A group's home page takes the group's name, or many folders would all be called HomePage. */
export function titleFromName({ page: { name }, site }: View): string {
  const { homePage, config } = site.wiki;
  if (name === homePage && config.title) return config.title;
  if (site.layout.tagPageOf(name)) return categoryName(name);
  const isGroupHome = name !== homePage && shortNameOf(name) === config.defaultName;
  const title = isGroupHome ? groupOf(name) : shortNameOf(name);
  return config.spaceWikiWords ? spaced(title) : title;
}

/** For a page that has been parsed. */
export function frontMatterOf(view: View, categories: string[]): ImportedFrontMatter {
  const { page, metadata, switches } = view;
  const { summary, description = summary, keywords = [] } = metadata;
  const words = keywords.flatMap((list) => list.split(',')).map((word) => word.trim());
  return {
    title: metadata.title ?? titleFromName(view),
    description: description || undefined,
    summary: summary === description ? undefined : summary,
    keywords: words.filter(Boolean),
    categories: [...new Set(categories.map(categoryName))],
    author: page.author,
    date: dateOf(page.time),
    created: dateOf(page.created),
    noHeader: switches.has('nogroupheader') || undefined,
    noFooter: switches.has('nogroupfooter') || undefined,
  };
}
