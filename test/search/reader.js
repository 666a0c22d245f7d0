// Runs the browser's engine over a built site, without a browser.
import { runInNewContext } from 'node:vm';
import { Collection } from '../../src/browser/search/collection.ts';
import { answer } from '../../src/browser/search/engine.ts';
import { ENGLISH_GRAMMAR } from '../../src/browser/search/grammar.ts';
import { ResultList } from '../../src/browser/search/results.ts';
import { buildSite } from '../support/site.js';

export function dataOf(script) {
  return JSON.parse(script.slice(script.indexOf(',') + 1, script.lastIndexOf(')')));
}

/** Marked text as a string, with the marks in brackets. */
function bracketed(pieces) {
  return pieces.map((piece, at) => (at % 2 ? `[${piece}]` : piece)).join('');
}

/** That of a site in one language. */
function languageOf(site) {
  const script = site.files().find((path) => /^public\/search-..\.js$/.test(path));
  return script ? runInNewContext(`${site.read(script)};ursaSearchLanguage`) : ENGLISH_GRAMMAR;
}

export class SiteSearch {
  /** The size of each file that has been asked for. */
  loaded = new Map();
  #data = new Map();

  /** Several sites are searched together. */
  constructor(...sites) {
    this.sites = sites;
    this.site = sites[0];
    this.language = languageOf(this.site);
    this.collection = new Collection(sites.map((_, index) => this.#load({ index, file: 'manifest.js' })));
  }

  #load({ index, file }) {
    const key = `${index}/${file}`;
    if (!this.#data.has(key)) {
      const script = this.sites[index].read(`search/data/${file}`);
      this.#data.set(key, { size: Buffer.byteLength(script), data: dataOf(script) });
    }
    this.loaded.set(file, this.#data.get(key).size);
    return this.#data.get(key).data;
  }

  #run(lookup) {
    let step = lookup.next([]);
    while (!step.done) step = lookup.next(step.value.map((name) => this.#load(name)));
    return step.value;
  }

  answer(query) {
    return this.#run(answer(this.collection, this.language, query));
  }

  /** Each hit with its page's path, as the index alone ranks them. */
  hits(query) {
    const pathOf = ({ page }) => this.#run(this.collection.text(page, 0))[0];
    return this.answer(query).hits.map((hit) => ({ ...hit, path: pathOf(hit) }));
  }

  list(query, batches = 1) {
    const list = new ResultList(this.collection, this.answer(query));
    for (let read = 0; read < batches && list.hasMore; read++) this.#run(list.readMore());
    return list;
  }

  results(query, batches) {
    return this.list(query, batches).results.map(({ title, heading, excerpt, ...rest }) => {
      return { ...rest, title: bracketed(title), heading: bracketed(heading), excerpt: bracketed(excerpt) };
    });
  }

  /** The pages that a reader is shown, without their `.html`. */
  names(query) {
    return this.results(query, Infinity).map(({ path }) => path.replace(/\.html$/, ''));
  }
}

export async function searchIn(files, options) {
  return new SiteSearch(await buildSite(files, options));
}
