// Puts together all that converting needs.
import { parseOldUrl } from '../common/old-url.js';
import { Snippets } from '../common/snippets.js';
import { choosePages, type Choice } from './choose-pages.js';
import { Converter } from './converter.js';
import { SECONDS_A_DAY } from './expand/dates.js';
import { readInterMap } from './intermap.js';
import type { PmWikiOptions } from './options.js';
import { PageIndex } from './page-index.js';
import type { FoundFile } from './store/list-files.js';
import { Uploads } from './uploads.js';
import type { PmWiki } from './wiki.js';
import { outlineLayout } from './write/outline-layout.js';
import { ursaLayout } from './write/ursa-layout.js';

export interface OpenWiki extends Choice {
  converter: Converter;
  snippets?: Snippets;
}

export async function openWiki(
  wiki: PmWiki,
  uploaded: FoundFile[] | undefined,
  options: PmWikiOptions,
): Promise<OpenWiki> {
  const choice = choosePages(wiki, options);
  const uploads = new Uploads(wiki, uploaded);
  const names = Array.from(choice.roles.keys(), (page) => page.name);
  const listable = [...choice.roles].filter(([, role]) => role === 'page').map(([page]) => page);
  const parts = {
    wiki,
    uploads,
    layout:
      options.target === 'outline'
        ? outlineLayout(names, uploads, options.sharedAttachments)
        : await ursaLayout(wiki, choice.roles, uploads, options),
    index: new PageIndex(wiki, listable),
    interMap: readInterMap(wiki),
    oldUrl: parseOldUrl(options.oldUrl),
    isFull: Boolean(options.full) && options.target !== 'outline',
    today: Math.floor(Date.now() / 1000 / SECONDS_A_DAY) * SECONDS_A_DAY,
  };
  const takenFiles = [...names.map((name) => parts.layout.fileOf(name) ?? ''), 'uploads'];
  const snippets = options.target === 'outline' ? undefined : new Snippets(takenFiles);
  const converter = new Converter(parts, {
    roles: choice.roles,
    password: options.protectedPassword,
    snippets,
  });
  listable.forEach((page, done) => {
    options.onProgress?.({ label: 'includes', done: done + 1, total: listable.length });
    converter.lookForSnippets(page);
  });
  return { ...choice, converter, snippets };
}
