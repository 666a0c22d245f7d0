// The first step for any text that joins a page: examples and escaped text are set aside.
import { paragraph, text as textNode } from '../../../src/document/nodes.js';
import type { Block } from '../../../src/document/tree.js';
import { markBlankLines } from '../kept.js';
import { ESCAPE, replaceEnclosed, type Enclosed, type Enclosure } from '../scan.js';
import type { View } from '../view.js';
import { parseArguments } from './arguments.js';

const ESCAPED_EXAMPLE: Enclosure = {
  opener: /\(:markup(?:[ \t]((?:[^\n:]|:(?!\))){0,500}))?:\)[ \t]*\[([=@])/gi,
  closer: ([, , sign]) => `${sign}]`,
  spansLines: true,
};
const ENCLOSED_EXAMPLE: Enclosure = {
  opener: /\(:markup(?:[ \t]((?:[^\n:]|:(?!\))){0,500}))?:\)[ \t]*\n/gi,
  closer: '(:markupend:)',
  spansLines: true,
};

const CREOLE_ESCAPE: Enclosure = { opener: /\{\{\{/g, closer: '}}}', spansLines: true };

function codeBlock(code: string): Block {
  const lastLineEnd = `${code}\n`.indexOf('\n', code.trimEnd().length);
  return { type: 'code', value: code.slice(0, lastLineEnd).replace(/^[ \t]*\n/, '') };
}

/** `(:markup:)` shows its text, and then what the text gives. */
function keepExample({ opening, body }: Enclosed, view: View): string {
  const { named } = parseArguments(opening[1] ?? '');
  const source = view.kept.restore(body);
  const build = (): Block[] => {
    const caption = paragraph([{ type: 'strong', children: [textNode(named.get('caption') ?? '')] }]);
    const children = named.get('class')?.includes('norender') ? [] : view.site.parseApart(source, view);
    return [caption, codeBlock(source), { type: 'blockquote', children }];
  };
  return view.kept.keep({ source, build, isBlock: true });
}

function keepEscape({ opening, body }: Enclosed, view: View): string {
  const source = view.kept.restore(body);
  if (opening[1] === '=') return view.kept.keep({ source });
  if (source.includes('\n'))
    return view.kept.keep({ source, build: () => [codeBlock(source)], isBlock: true });
  return view.kept.keep({ source, build: () => [{ type: 'inlineCode', value: source }] });
}

export function setAsideEscapes(written: string, view: View): string {
  let text = view.admit(written);
  for (const example of [ESCAPED_EXAMPLE, ENCLOSED_EXAMPLE]) {
    text = replaceEnclosed(text, example, (found) => keepExample(found, view));
  }
  text = replaceEnclosed(text, ESCAPE, (found) => keepEscape(found, view));
  if (view.site.wiki.config.hasCreole)
    text = replaceEnclosed(text, CREOLE_ESCAPE, (found) => keepEscape(found, view));
  return markBlankLines(text);
}
