// The report's two kinds of table. All text goes in as text nodes, never as markup.
import { encodePath } from '../../names/paths.js';

export interface ReportEntry {
  file: string;
  title: string;
  excerpt: string;
  type: string;
  tags: string[];
  group: string | null;
  confidence: number;
  reason: string;
  action: string;
  to: string | null;
  by: string;
}

export interface Column<Row> {
  name: string;
  /** What it is sorted by, and what it shows unless it has a `cell`. */
  value(row: Row): string | number;
  cell?(row: Row): (Node | string)[];
}

export interface TypeRow {
  type: string;
  entries: ReportEntry[];
}

export const ACTIONS = ['keep', 'move', 'delete', 'review'];

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

export function button(text: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(element('button', text), { type: 'button', onclick: onClick });
}

function breakablePath(path: string): (Node | string)[] {
  return path.split('/').flatMap((part, at) => (at === 0 ? [part] : ['/', element('wbr'), part]));
}

export function pageColumns(sourceUrl: string): Column<ReportEntry>[] {
  const pageCell = ({ file, title, excerpt }: ReportEntry): Node[] => {
    const link = Object.assign(element('a', file), { href: sourceUrl + encodePath(file.toWellFormed()) });
    return [link, element('small', element('b', title), title && excerpt ? ' · ' : '', excerpt)];
  };
  const actionCell = ({ action }: ReportEntry): Node[] => {
    const badge = element('span', action);
    badge.dataset.action = action;
    return [badge];
  };
  return [
    { name: 'Page', value: ({ file }) => file, cell: pageCell },
    {
      name: 'Type',
      value: ({ type }) => type,
      cell: ({ type, by }) => [type, element('small', by === 'model' ? 'by the model' : '')],
    },
    {
      name: 'Confidence',
      value: ({ confidence }) => confidence,
      cell: ({ confidence }) => [confidence.toFixed(2)],
    },
    { name: 'Action', value: ({ action }) => action, cell: actionCell },
    { name: 'To', value: ({ to }) => to ?? '', cell: ({ to }) => breakablePath(to ?? '') },
    { name: 'Reason', value: ({ reason }) => reason },
    { name: 'Group', value: ({ group }) => group ?? '' },
    { name: 'Tags', value: ({ tags }) => tags.join(', ') },
  ];
}

export function typeColumns(openType: (type: string) => void): Column<TypeRow>[] {
  const counts = ACTIONS.map((action): Column<TypeRow> => ({
    name: action.charAt(0).toUpperCase() + action.slice(1),
    value: ({ entries }) => entries.filter((entry) => entry.action === action).length,
  }));
  return [
    {
      name: 'Type',
      value: ({ type }) => type,
      cell: ({ type }) => [button(type || 'none', () => openType(type))],
    },
    { name: 'Pages', value: ({ entries }) => entries.length },
    ...counts,
  ];
}
