// The way in: from a page's query to the HTML that fills its slot. It is a pure function of the library.
import { memoize, once } from '../algorithms/memoize.js';
import { escapeHtml } from '../html/escape.js';
import { word, type Words } from '../languages/words.js';
import { PageOutline } from '../page/page-outline.js';
import type { Link } from '../page/parsed-page.js';
import type { PageQuery } from '../page/query-facts.js';
import { InputError } from '../problems/problems.js';
import { Bases } from './bases/bases.js';
import { readBase, readView, viewName } from './bases/read-base.js';
import { Dataview } from './dataview/dataview.js';
import { readDataview, readInlineQuery } from './dataview/read-dataview.js';
import type { FileRecord, Library } from './library.js';
import { MOST_ROWS, withinLimits } from './limits.js';
import type { Result } from './query.js';
import { ResultWriter } from './result-html.js';
import { ValueWriter } from './value-html.js';
import { inLanguage } from './word-order.js';

export interface QueryAnswer {
  /** With a slot for each link. */
  html: string;
  links: Link[];
  /** For the author: what is not shown, and why. */
  warnings: { kind: string; message: string }[];
}

const MAY_USE_PATTERNS = { dataview: /regex|split/, base: /\/.*\//s };

/** What one answer is written with. */
interface Task {
  here: FileRecord;
  outline: PageOutline;
  warnings: QueryAnswer['warnings'];
}

function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

export class QueryEngine {
  private readonly dataview = once(() => new Dataview(this.library));
  private readonly bases = once(() => new Bases(this.library));
  /** Notes made from one template hold the same queries. */
  private readonly readBlock = memoize(readDataview);
  private readonly readInline = memoize(readInlineQuery);
  private readonly readBase = memoize((text: string) => readBase(text));

  constructor(
    private readonly library: Library,
    private readonly words: Words,
  ) {}

  answer(query: PageQuery, here: FileRecord): QueryAnswer {
    const task: Task = { here, outline: new PageOutline(here.source), warnings: [] };
    const html = inLanguage(this.words.lang, () =>
      query.language === 'base' ? this.baseHtml(query, task) : this.dataviewHtml(query, task),
    );
    return { html, links: task.outline.links, warnings: task.warnings };
  }

  private resultHtml(result: Result, isBase: boolean, { here, outline, warnings }: Task): string {
    const style = { nothing: isBase ? '' : '-', isInline: isBase || result.query.layout.type === 'value' };
    const writer = new ResultWriter(new ValueWriter(this.library, outline, style), this.words, here);
    if (result.leftOut > 0) {
      const message = `this query has ${MOST_ROWS + result.leftOut} rows, of which the first ${MOST_ROWS} are shown`;
      warnings.push({ kind: 'query-rows', message });
    }
    return writer.html(result);
  }

  private dataviewHtml({ language, text, mayBeCode }: PageQuery, task: Task): string {
    const isInline = language === 'inline';
    const asCode = isInline
      ? `<code>= ${escapeHtml(text)}</code>`
      : `<pre><code class="language-dataview">${escapeHtml(text)}</code></pre>\n`;
    const work = (): string => {
      const result = this.dataview().run(isInline ? this.readInline(text) : this.readBlock(text), task.here);
      if (mayBeCode && result.sections[0]?.rows[0]?.cells[0] === null) return asCode;
      const html = this.resultHtml(result, false, task);
      return isInline ? html : `<div class="query">\n${html}</div>\n`;
    };
    try {
      return withinLimits(work, MAY_USE_PATTERNS.dataview.test(text));
    } catch (error) {
      const message = `this query is shown as code, since it cannot be answered: ${reasonOf(error)}`;
      if (!mayBeCode) task.warnings.push({ kind: 'query', message });
      return asCode;
    }
  }

  /** A block shows its first view, and the others folded. */
  private baseHtml({ text, view }: PageQuery, task: Task): string {
    const attempt = (work: () => string): string => {
      try {
        return withinLimits(work, MAY_USE_PATTERNS.base.test(text));
      } catch (error) {
        task.warnings.push({ kind: 'base', message: `this view of a base is left out: ${reasonOf(error)}` });
        return `<p class="query-remark">${escapeHtml(word(this.words, 'viewNotShown'))}</p>\n`;
      }
    };
    let names: string[] = [];
    const viewHtml = (place: number): string => {
      const html = attempt(() => {
        const base = this.readBase(text);
        names = base.views.map(viewName);
        return this.resultHtml(this.bases().run(readView(base, place), task.here), true, task);
      });
      return `<div class="query">\n${html}</div>\n`;
    };
    const first = viewHtml(view ?? 0);
    const others = (view === undefined ? names.slice(1) : []).map((name, at) => {
      return `<details><summary>${escapeHtml(name || String(at + 2))}</summary>\n${viewHtml(at + 1)}</details>\n`;
    });
    return first + others.join('');
  }
}
