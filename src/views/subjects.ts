// Pages, folders and tags as plain data: what their own files show, and what templates may list.
import { shared } from '../algorithms/digest.js';
import { memoize, once } from '../algorithms/memoize.js';
import { word } from '../languages/words.js';
import { TAG_LIST_PATH } from '../names/tag-names.js';
import type { Article, Furniture, Subject } from '../render/page-view.js';
import type { Asset, Folder, Page, Site, Tag, Text } from '../site/graph.js';
import { wordsOf } from './languages.js';
import { folderItems, listOf, tagItems } from './lists.js';
import { pluginPage } from './public-site.js';

type Member = Page | Folder | Tag | Asset;

function pathsOf(texts: Text[]): Furniture['headers'] {
  return texts.map(({ path }) => path);
}

function pagesAndFilesIn({ home, pages, files }: Folder): Member[] {
  const isShown = home && (home.kind === 'file' || !home.hidden);
  return [...(isShown ? [home] : []), ...pages, ...files];
}

/** Each folder is followed by all that it holds. */
function everythingIn(folder: Folder): Member[] {
  return [folder, ...folder.folders.flatMap(everythingIn), ...pagesAndFilesIn(folder)];
}

export class Subjects {
  private readonly tagAt: Map<string, Tag>;

  readonly furnitureOf = memoize(({ headers, footers }: Folder): Furniture => {
    return shared({
      headers: pathsOf(headers),
      footers: pathsOf(footers),
      siteFooter: this.site.footer?.path,
    });
  });

  /** With its `files`, and theirs in turn. */
  readonly withFiles = memoize((member: Member): Subject => {
    const subject = this.of(member);
    if (member.kind === 'folder') subject.files = this.list([...member.folders, ...pagesAndFilesIn(member)]);
    if (member.kind === 'tag') subject.files = this.list(member.pages);
    return shared(subject);
  });

  readonly mdFiles = once(() => shared(this.list(this.site.pages.filter((page) => page.listed))));
  readonly folderContent = once(() => shared(this.list(everythingIn(this.site.root))));

  constructor(
    private readonly site: Site,
    private readonly hasBodyHooks: boolean,
  ) {
    this.tagAt = new Map(site.tags.map((tag) => [tag.output, tag]));
  }

  of(member: Member): Subject {
    const { title } = member;
    if (member.kind === 'page') return this.ofPage(member);
    if (member.kind === 'file') return { type: 'file', title, output: member.output };
    if (member.kind === 'tag') return { type: 'tag', title, output: member.output, items: tagItems(member) };
    return {
      type: 'folder',
      title,
      path: member.path,
      properties: member.properties,
      items: folderItems(member),
    };
  }

  ofPage(page: Page): Subject & { type: 'md' } {
    const { title, facts, fate } = page;
    const properties = fate.kind === 'locked' ? { title } : facts.properties;
    return {
      type: 'md',
      title,
      article: this.articleOf(page),
      properties,
      tags: page.tags.map((tag) => tag.title),
    };
  }

  tagList(withFiles: boolean): Subject {
    // The list stands where the index of a folder `tags/` would, so it shows that folder's other pages too.
    const folder = this.site.root.folders.find(({ output }) => output === TAG_LIST_PATH);
    const others = (folder ? everythingIn(folder) : []).filter(
      (member): member is Page => member.kind === 'page' && !this.tagAt.has(member.output),
    );
    const tags = [...this.site.tags, ...others].sort(this.site.byName).map((member) => ({
      title: member.title,
      output: member.output,
      count: member.kind === 'tag' ? member.pages.length : 0,
    }));
    return {
      type: 'tags',
      title: word(wordsOf(this.site), 'tags'),
      tags,
      files: withFiles ? this.list(this.site.tags) : undefined,
    };
  }

  private list(members: Member[]): Subject[] {
    return members.map((member) => this.withFiles(member));
  }

  private articleOf(page: Page): Article {
    const { path, output, redirect, forwardsTo } = page;
    const article: Article = {
      path,
      output,
      furniture: this.furnitureOf(page.folder),
      words: wordsOf(this.site, page.folder, page),
    };
    const list = listOf(page, this.tagAt.get(output));
    if (list) article.list = list;
    if (redirect && redirect.kind !== 'missing')
      article.redirect = { destination: redirect, title: forwardsTo?.title };
    if (this.hasBodyHooks && page.fate.kind !== 'locked') {
      const { name, url, lang } = this.site;
      article.forPlugins = { page: pluginPage(page, this.site), site: { name, url, lang } };
    }
    return article;
  }
}
