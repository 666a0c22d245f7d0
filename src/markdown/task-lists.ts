// - [ ] and - [x], and in some dialects any other sign
import type { MarkdownIt, StateCore } from 'markdown-it';
import { word } from '../languages/words.js';
import { dialectOf } from './environment.js';
import type { PageEnvironment } from './environment.js';

const BOX = /^\[([ xX])\](?:\s+|$)/;
const ANY_BOX = /^\[([^\]\n])\](?:\s+|$)/u;

function findTasks(state: StateCore): void {
  const { anyTaskMark } = dialectOf(state.env);
  state.tokens.forEach((item, at) => {
    if (item.type !== 'list_item_open' || state.tokens[at + 1]?.type !== 'paragraph_open') return;
    const inline = state.tokens[at + 2];
    const box = inline && (anyTaskMark ? ANY_BOX : BOX).exec(inline.content);
    if (!box) return;

    const checkbox = new state.Token('task_checkbox', 'input', 0);
    const mark = box[1] ?? ' ';
    const isDone = mark.toLowerCase() === 'x';
    const isOther = !isDone && mark !== ' ';
    checkbox.attrs = [
      ['type', 'checkbox'],
      ['disabled', ''],
      [
        'aria-label',
        isOther ? mark : word((state.env as PageEnvironment).outline.words, isDone ? 'taskDone' : 'taskToDo'),
      ],
    ];
    if (isDone) checkbox.attrSet('checked', '');
    if (isOther) for (const token of [item, checkbox]) token.attrSet('data-task', mark);
    item.attrJoin('class', 'task-list-item');
    inline.content = ` ${inline.content.slice(box[0].length)}`;
    inline.children = [checkbox];
  });
}

export function taskLists(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'task_lists', findTasks);
}
