// A query's result as a table, a list, cards or tasks.
import { escapeHtml } from '../html/escape.js';
import { word, type Words } from '../languages/words.js';
import type { FileRecord } from './library.js';
import type { Column, ResultLayout, Result, Section } from './query.js';
import type { ValueWriter } from './value-html.js';
import { asList, Fields, isEmpty, type Value } from './values.js';

const COLOUR = /^#(?:[\da-f]{3}){1,2}$/i;

type LayoutOf<Type> = ResultLayout & { type: Type };

function sameItem(item: Fields): string {
  return `${String(item.get('path'))}:${String(item.get('line'))}`;
}

export class ResultWriter {
  constructor(
    private readonly values: ValueWriter,
    private readonly words: Words,
    private readonly here: FileRecord,
  ) {}

  html({ query, sections, leftOut }: Result): string {
    const { layout, columns } = query;
    if (layout.type === 'value') return this.values.value(sections[0]?.rows[0]?.cells[0] ?? null);
    if (sections.length === 0) return this.remark(word(this.words, 'queryIsEmpty'));
    const rest = leftOut > 0 ? this.remark(word(this.words, 'andMore', { count: leftOut })) : '';
    if (layout.type === 'table') return this.table(sections, columns) + rest;
    const parts = sections.map((section) => {
      const heading =
        section.heading === undefined ? '' : `<p class="query-group">${this.groupName(section)}</p>\n`;
      if (layout.type === 'list') return heading + this.list(section, layout);
      if (layout.type === 'cards') return heading + this.cards(section, columns, layout);
      return heading + this.tasks(section.rows.map(({ cells }) => cells[0] ?? null));
    });
    return parts.join('') + rest;
  }

  private remark(text: string): string {
    return `<p class="query-remark">${escapeHtml(text)}</p>\n`;
  }

  private groupName({ heading = null }: Section): string {
    return isEmpty(heading) ? '-' : this.values.value(heading);
  }

  /** People put `###` before a heading to enlarge it. */
  private heading({ heading }: Column): string {
    if (heading === undefined) return escapeHtml(word(this.words, 'queryPage'));
    return this.values.text(heading.replace(/^#{1,6} /, ''));
  }

  private table(sections: Section[], columns: Column[]): string {
    const head = columns.map((column) => this.heading(column).trim());
    const headCells = head.map((html) => (html === '' ? '<td></td>' : `<th scope="col">${html}</th>`));
    const bodies = sections.map((section) => {
      const rows = section.rows.map(({ cells }) => {
        return `<tr>${cells.map((cell) => `<td>${this.values.value(cell)}</td>`).join('')}</tr>\n`;
      });
      if (section.heading !== undefined) {
        const span = `scope="rowgroup" colspan="${columns.length}"`;
        rows.unshift(`<tr class="query-group"><th ${span}>${this.groupName(section)}</th></tr>\n`);
      }
      return `<tbody>\n${rows.join('')}${this.summaries(section, columns)}</tbody>\n`;
    });
    return `<table>\n<thead><tr>${headCells.join('')}</tr></thead>\n${bodies.join('')}</table>\n`;
  }

  private summaries({ summaries }: Section, columns: Column[]): string {
    if (!columns.some(({ summary }) => summary)) return '';
    const cells = columns.map(({ summary }, at) => {
      return summary
        ? `<small>${escapeHtml(summary.name)}</small> ${this.values.value(summaries[at] ?? null)}`
        : '';
    });
    return `<tr class="query-summary"><td>${cells.join('</td><td>')}</td></tr>\n`;
  }

  private list({ rows }: Section, { markers, separator, isNested }: LayoutOf<'list'>): string {
    const items = rows.map(({ cells: [first = null, ...others] }) => {
      const details = others.filter((cell) => !isEmpty(cell)).map((cell) => this.values.value(cell));
      const lead = this.values.value(first);
      if (!isNested || details.length === 0)
        return `<li>${[lead, ...details].join(escapeHtml(separator))}</li>\n`;
      return `<li>${lead}<ul><li>${details.join('</li><li>')}</li></ul></li>\n`;
    });
    const tag = markers === 'numbers' ? 'ol' : 'ul';
    return `<${tag}${markers === 'none' ? ' class="query-unmarked"' : ''}>\n${items.join('')}</${tag}>\n`;
  }

  private cover(image: Value): string {
    const [first = null] = asList(image);
    const isColour = typeof first === 'string' && COLOUR.test(first);
    if (isColour) return `<div class="query-cover" style="background:${first}"></div>`;
    return `<div class="query-cover">${this.values.picture(first, this.here)}</div>`;
  }

  private cards({ rows }: Section, columns: Column[], layout: LayoutOf<'cards'>): string {
    const headings = columns.map((column) => this.heading(column));
    const cards = rows.map(({ cells, image }) => {
      const details = cells.map((cell, at) => {
        return at === 0 || isEmpty(cell) ? '' : `<dt>${headings[at]}</dt><dd>${this.values.value(cell)}</dd>`;
      });
      const list = details.some(Boolean) ? `<dl>${details.join('')}</dl>` : '';
      const title = `<div class="query-title">${this.values.value(cells[0] ?? null)}</div>`;
      return `<li>${layout.image ? this.cover(image) : ''}${title}${list}</li>\n`;
    });
    const fit = layout.isContained ? 'contain' : 'cover';
    const width = layout.width ? `;--card-width:${layout.width}px` : '';
    const style = `--cover-ratio:1/${layout.aspectRatio};--cover-fit:${fit}${width}`;
    return `<ul class="query-cards" style="${style}">\n${cards.join('')}</ul>\n`;
  }

  /** A task brings all that stands below it, so none of that is listed a second time. */
  private tasks(found: Value[]): string {
    const childrenOf = (item: Fields): Fields[] =>
      asList(item.get('children') ?? null).filter((child) => child instanceof Fields);
    const below = (item: Fields): Fields[] => childrenOf(item).flatMap((child) => [child, ...below(child)]);
    const items = found.filter((item) => item instanceof Fields);
    const shownAnyway = new Set(items.flatMap(below).map(sameItem));

    const listHtml = (list: Fields[]): string =>
      list.length > 0 ? `<ul>\n${list.map(itemHtml).join('')}</ul>\n` : '';
    const itemHtml = (item: Fields): string => {
      const body = this.values.value(item.get('text') ?? null) + listHtml(childrenOf(item));
      if (!item.get('task')) return `<li>${body}</li>\n`;
      const isDone = item.get('completed') === true;
      const label = escapeHtml(word(this.words, isDone ? 'taskDone' : 'taskToDo'));
      const mark =
        item.get('checked') && !isDone ? ` data-task="${escapeHtml(String(item.get('status')))}"` : '';
      const box = `<input type="checkbox" disabled aria-label="${label}"${isDone ? ' checked' : mark}>`;
      return `<li class="task-list-item"${mark}>${box} ${body}</li>\n`;
    };
    return listHtml(items.filter((item) => !shownAnyway.has(sameItem(item))));
  }
}
