// markdown-it-footnote, with a last step of our own: the plugin's copies the whole page once for each note.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import footnotePlugin from 'markdown-it-footnote';

/** As the plugin records them: [^label] with the number of its uses, or ^[text] with that text parsed. */
interface Note {
  label?: string;
  count?: number;
  content?: string;
  tokens?: Token[];
}

interface Definition {
  blocks: Token[];
  /** The token that it follows, with nothing but other definitions between, if that asks for a list. */
  place?: Token;
}

const opensFootnotes = (token: Token | undefined): boolean =>
  token?.type === 'container_aside_open' && token.info.trim() === 'footnotes';

/** Takes the definitions out of the page, and returns them by label. */
function takeDefinitions(state: StateCore): Map<unknown, Definition> {
  const definitions = new Map<unknown, Definition>();
  const page: Token[] = [];
  const open: Token[][] = [];
  for (const token of state.tokens) {
    const last = page.at(-1);
    if (token.type === 'container_aside_close' && last && opensFootnotes(last)) {
      // The block only says where, and draws no frame.
      Object.assign(last, { type: 'footnote_place', nesting: 0, hidden: true });
    } else if (token.type === 'footnote_reference_open') {
      const blocks: Token[] = [];
      definitions.set(token.meta?.label, {
        blocks,
        place: last?.type === 'heading_close' || opensFootnotes(last) ? last : undefined,
      });
      open.push(blocks);
    } else if (token.type === 'footnote_reference_close') open.pop();
    else (open.at(-1) ?? page).push(token);
  }
  state.tokens = page;
  return definitions;
}

function paragraphOf(state: StateCore, { content, tokens }: Note): Token[] {
  return [
    Object.assign(new state.Token('paragraph_open', 'p', 1), { block: true }),
    Object.assign(new state.Token('inline', '', 0), { content, children: tokens }),
    Object.assign(new state.Token('paragraph_close', 'p', -1), { block: true }),
  ];
}

function noteTokens(state: StateCore, note: Note, id: number, blocks: Token[]): Token[] {
  const token = (type: string, nesting: Token['nesting'], meta?: object): Token =>
    Object.assign(new state.Token(type, '', nesting), { meta });
  const waysBack = Array.from({ length: note.count || 1 }, (_, subId) =>
    token('footnote_anchor', 0, { id, subId }),
  );
  // The ways back stand inside the note's last paragraph.
  const end = blocks.at(-1)?.type === 'paragraph_close' ? blocks.length - 1 : blocks.length;
  return [
    token('footnote_open', 1, { id }),
    ...blocks.slice(0, end),
    ...waysBack,
    ...blocks.slice(end),
    token('footnote_close', -1),
  ];
}

/** Notes that are defined directly under a heading, or in a `::: footnotes` block, are listed there, and all others at the end. */
function listNotes(state: StateCore): void {
  const found = state.env.footnotes as { list?: Note[] } | undefined;
  if (!found) return;
  const definitions = takeDefinitions(state);
  const lists = new Map<Token | undefined, { notes: Token[][]; nextId: number }>();
  found.list?.forEach((note, id) => {
    const definition = note.tokens ? { blocks: paragraphOf(state, note) } : definitions.get(note.label);
    const { blocks = [], place }: Partial<Definition> = definition ?? {};
    const list = lists.get(place) ?? { notes: [], nextId: 0 };
    const tokens = noteTokens(state, note, id, blocks);
    if (id !== list.nextId) tokens[0]?.attrSet('value', String(id + 1));
    list.notes.push(tokens);
    lists.set(place, { ...list, nextId: id + 1 });
  });

  const listAfter = (place: Token | undefined): Token[] => {
    const notes = lists.get(place)?.notes.flat();
    if (!notes) return [];
    return [
      new state.Token('footnote_block_open', '', 1),
      ...notes,
      new state.Token('footnote_block_close', '', -1),
    ];
  };
  const page = state.tokens.flatMap((token) => (lists.has(token) ? [token, ...listAfter(token)] : token));
  state.tokens = [...page, ...listAfter(undefined)];
}

export function footnotes(md: MarkdownIt): void {
  md.use(footnotePlugin);
  md.core.ruler.at('footnote_tail', listNotes);
  // A list that holds only some of the notes must say which number each has.
  const renderItem = md.renderer.rules.footnote_open;
  md.renderer.rules.footnote_open = (tokens, at, options, env, renderer) => {
    const value = tokens[at]?.attrGet('value');
    const opening = renderItem?.(tokens, at, options, env, renderer) ?? '';
    return value ? opening.replace('>', ` value="${value}">`) : opening;
  };
}
