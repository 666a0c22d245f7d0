// Turns preprocessed nodes back into text, with calls evaluated or set aside as tokens.
import { once } from '../../algorithms/memoize.js';
import type { Comment } from '../../document/tree.js';
import { leaveOutStrayWords, parseAttributes } from '../attributes.js';
import type { Bookmarks } from '../bookmarks.js';
import type { PageContext } from '../context.js';
import type { Markers } from '../markers.js';
import {
  cleanSource,
  preprocess,
  sourceOf,
  wholePart,
  type Braces,
  type ExtensionTag,
  type Part,
  type SourceNode,
} from '../preprocess.js';
import { WIKITEXT_TAGS } from '../tag-scanner.js';
import { followSubpage, Namespace, type Title } from '../wiki/wiki.js';
import { WikiQuestions } from './ask-wiki.js';
import { CannotExpand, type Frame } from './frame.js';
import type { Argument, WikiFunction } from './function-call.js';
import { magicWord, SITE_FUNCTIONS } from './magic-words.js';
import { PARSER_FUNCTIONS } from './parser-functions.js';
import { expandInfobox } from './portable-infobox.js';
import { invoke, luaRemedy, standIn } from './lua.js';
import type { WikiAnswer } from './running-wiki.js';
import { TEXT_FUNCTIONS } from './text-functions.js';
import { linkForEmbeddedPage, unevaluatedCall } from './unevaluated.js';
import { variableFunctions } from './variables.js';

const DEEPEST_NESTING = 100;
/** For one page: characters produced at all levels together, where a node counts as several. */
const MOST_WORK = 40_000_000;
/** Twice what MediaWiki allows. */
const LONGEST_RESULT = 4_000_000;
const WORK_OF_A_NODE = 20;
/** A shorter result is a word or a link, and no box. */
const SHORTEST_BOX = 80;

const FUNCTIONS = new Map(Object.entries({ ...PARSER_FUNCTIONS, ...TEXT_FUNCTIONS, ...SITE_FUNCTIONS }));
/** These are spellings of a character, not templates. */
const SIGNS = new Map([
  ['!', '|'],
  ['=', '='],
]);
/** In `{{[[Template:Box|Box]]}}` the braces are text around ordinary markup. */
const NO_NAME = /^[^:[<]*[[<]|^\s*$/;
const LOCAL_WORDS = ['DEFAULTSORT', 'DISPLAYTITLE', 'PAGENAME', 'FULLPAGENAME', 'SITENAME'];
/** They describe the page, and show nothing on it. */
const SILENT_WORDS = new Set([
  'DEFAULTSORT',
  'DISPLAYTITLE',
  'SHORTDESC',
  '#seo',
  '#set',
  '#coordinates',
  '#description2',
]);

export class Expander {
  /** The wikitext that {{DISPLAYTITLE:}} gave. */
  displayTitle: string | undefined;
  private readonly page: PageContext;
  private readonly markers: Markers;
  private readonly bookmarks: Bookmarks;
  private readonly pageFrame: Frame;
  /** The pieces of the page's own text that were asked for. */
  private readonly used = new WeakSet<SourceNode[]>();
  /** The one that the page itself called last. */
  private lastTemplate: string | undefined;
  private readonly variables: Map<string, WikiFunction> = variableFunctions();
  private readonly questions: WikiQuestions | undefined;
  /** Those whose content is not read as wikitext, beyond the usual ones. */
  private readonly ownTags: string[];
  private depth = 0;
  /** In a call's name, or the condition or sum that follows it, only a true result will do. */
  private openHeads = 0;
  private work = 0;

  constructor(page: PageContext, markers: Markers, bookmarks: Bookmarks) {
    this.page = page;
    this.bookmarks = bookmarks;
    this.markers = markers;
    this.pageFrame = { title: page.title, args: new Map() };
    this.ownTags = page.wiki.ownTags(page.codeTags);
    const runningWiki = page.templates?.runningWiki;
    this.questions = runningWiki && new WikiQuestions(runningWiki, page, markers);
  }

  /** With bookmarks for the comments, and around what each template gave. */
  expandPage(wikitext: string): string {
    const { bookmarks } = this;
    const pieces = this.ownNodes(wikitext).map((node) => {
      if (typeof node !== 'string' && node.type === 'comment') return bookmarks.add(node);
      this.lastTemplate = undefined as string | undefined;
      const piece = this.piece(node, this.pageFrame);
      if (this.lastTemplate === undefined || piece.length < SHORTEST_BOX) return piece;
      const start = bookmarks.add({ type: 'origin', template: this.lastTemplate });
      return piece.replace(/^\n*/, `$&${start}`) + bookmarks.add({ type: 'end' });
    });
    return pieces.join('');
  }

  /** For a piece of the page's own text, such as a footnote. */
  expandText(wikitext: string): string {
    return this.expand(this.ownNodes(wikitext), this.pageFrame);
  }

  private ownNodes(wikitext: string): SourceNode[] {
    const { omissions } = this.page;
    const onHidden = (text: string): void =>
      omissions.leaveOut('unused-text', 'text in <includeonly>, which only other pages show', text);
    return preprocess(wikitext, { codeTags: this.ownTags, onHidden });
  }

  private piece(node: SourceNode, frame: Frame): string {
    if (typeof node === 'string') return node;
    if (node.type === 'comment') return this.comment(node);
    return node.type === 'tag' ? this.tag(node, frame) : this.braces(node, frame);
  }

  private comment(comment: Comment): string {
    this.bookmarks.reach(comment);
    return '';
  }

  /** A template may ignore an argument, and a condition shows only one of its branches. */
  private leaveOutUnused(parts: Part[], frame: Frame): void {
    if (frame !== this.pageFrame) return;
    // The name counts too: where a sentence holds an equals sign, its first half is taken for one.
    for (const part of parts.filter(({ value }) => !this.used.has(value) && sourceOf(value).trim() !== ''))
      this.page.omissions.leaveOut(
        'unused-text',
        'arguments that their call does not show',
        sourceOf(wholePart(part)),
      );
  }

  private expand(nodes: SourceNode[], frame: Frame): string {
    if (frame === this.pageFrame) this.used.add(nodes);
    let text = '';
    for (const node of nodes) {
      const piece = this.piece(node, frame);
      text += piece;
      if (this.depth === 0) continue;
      this.work += piece.length + WORK_OF_A_NODE;
      if (this.work > MOST_WORK || text.length > LONGEST_RESULT)
        throw new CannotExpand('template-limit', 'expands to too much text');
    }
    return text;
  }

  private tag({ name, attributes, content, source }: ExtensionTag, frame: Frame): string {
    const { omissions } = this.page;
    const codeTags = this.ownTags;
    const expand = (wikitext: string): string => this.expand(preprocess(wikitext, { codeTags }), frame);
    if (!frame.caller) leaveOutStrayWords(attributes, omissions, this.markers);
    if (name === 'infobox' && frame.caller) {
      return expandInfobox(content ?? '', { argument: (key) => frame.args.get(key)?.() ?? '', expand });
    }
    // In a template, the content is expanded at once: it sees the arguments, and a loop through it is noticed.
    const isExpanded = frame.caller !== undefined && content !== undefined && WIKITEXT_TAGS.has(name);
    const inner = isExpanded ? expand(content ?? '') : content;
    return this.markers.add({
      type: 'extension',
      name,
      attributes: parseAttributes(attributes),
      content: inner,
      isExpanded,
      source,
    });
  }

  private braces(node: Braces, frame: Frame): string {
    this.depth++;
    try {
      if (this.depth > DEEPEST_NESTING) throw new CannotExpand('template-limit', 'is nested too deeply');
      return node.type === 'call' ? this.call(node, frame) : this.parameter(node, frame);
    } catch (error) {
      // Not even the call's name or arguments could be expanded.
      if (!(error instanceof CannotExpand) || this.depth > 1) throw error;
      this.page.note(error.kind, `a call ${error.message}, and stays as written`);
      return this.markers.add({ type: 'call', name: '', source: node.source });
    } finally {
      this.depth--;
    }
  }

  private parameter({ callee, parts: [fallback, ...surplus] }: Braces, frame: Frame): string {
    this.leaveOutUnused(surplus, frame);
    const name = this.expand(callee, frame);
    const given = frame.args.get(name.trim());
    if (given) return given();
    return fallback ? this.expand(wholePart(fallback), frame) : `{{{${name}}}}`;
  }

  private callee(node: Braces, frame: Frame): string {
    this.openHeads++;
    try {
      return this.expand(node.callee, frame);
    } finally {
      this.openHeads--;
    }
  }

  private call(node: Braces, frame: Frame): string {
    const callee = this.callee(node, frame);
    if (NO_NAME.test(callee)) {
      return `{{${[callee, ...node.parts.map((part) => this.expand(wholePart(part), frame))].join('|')}}}`;
    }
    const name = callee.trim().replace(/^(?:safesubst|subst|msg|raw):\s*/i, '');
    const args = node.parts.map((part) => this.argument(part, frame));
    let text: string | undefined;
    try {
      const locally = (): string | undefined =>
        SIGNS.get(name) ?? this.builtIn(name, args, frame) ?? this.template(name, node.parts, frame);
      const result = this.questions
        ? this.questions.expand({ node, name, args, frame }, this.openHeads > 0, locally)
        : locally();
      text = typeof result === 'object' ? this.answered(result, node, name, frame) : result;
    } catch (error) {
      const needsLua = error instanceof CannotExpand && error.kind === 'lua' && this.openHeads === 0;
      const values = needsLua ? standIn(name, args, frame, this.page, this.markers) : undefined;
      if (values !== undefined) return values;
      // What the page itself passed to the template says more than the template's half-done insides.
      const isInTemplate = frame.caller !== undefined && frame.title.namespace === Namespace.template;
      if (!(error instanceof CannotExpand) || isInTemplate || (error.kind !== 'lua' && this.depth > 1))
        throw error;
      const remedy = error.kind === 'lua' ? luaRemedy(this.page) : '';
      this.page.note(error.kind, `{{${name.slice(0, 80)}}} ${error.message}, and was not expanded${remedy}`);
    }
    text ??= linkForEmbeddedPage(node, name, args, this.page);
    if (text === undefined) return unevaluatedCall(node, name, args, frame, this.markers);
    this.leaveOutUnused(node.parts, frame);
    // A result that opens a list or a table gets a line of its own.
    return !node.opensLine && /^(?:\{\||[:;#*])/.test(text) ? `\n${text}` : text;
  }

  /** The wiki has expanded all calls in its answer, so braces that are left are text. */
  private answered({ wikitext, displayTitle }: WikiAnswer, node: Braces, name: string, frame: Frame): string {
    this.displayTitle = displayTitle ?? this.displayTitle;
    if (frame === this.pageFrame) {
      for (const { value } of node.parts) this.used.add(value);
      this.lastTemplate = this.templateTitle(name)?.name ?? name.replace(/^[^:]*:/, '').trim();
    }
    const nodes = preprocess(cleanSource(wikitext), { codeTags: this.ownTags });
    const isTag = (piece: SourceNode): boolean => typeof piece !== 'string' && piece.type === 'tag';
    return this.expand(
      nodes.map((piece) => (isTag(piece) ? piece : sourceOf([piece]))),
      this.pageFrame,
    );
  }

  private argument({ name, value }: Part, frame: Frame): Argument {
    const rawName = once(() => name && this.expand(name, frame));
    const rawValue = once(() => this.expand(value, frame));
    return {
      name: () => rawName()?.trim(),
      value: () => rawValue().trim(),
      untrimmed: rawValue,
      whole: () => (name ? `${rawName()}=${rawValue()}` : rawValue()).trim(),
    };
  }

  private builtIn(name: string, rest: Argument[], frame: Frame): string | undefined {
    const { page, markers } = this;
    const colon = name.search(/[:：]/);
    const written = colon < 0 ? name : name.slice(0, colon);
    const first = colon < 0 ? undefined : name.slice(colon + 1).trim();
    const { keywords } = page.wiki;
    const word =
      keywords.calledBy(name) ??
      ((written === written.toUpperCase() && keywords.match(written, LOCAL_WORDS)) || written);
    if (first !== undefined && SILENT_WORDS.has(word)) {
      if (word === 'DISPLAYTITLE') this.displayTitle = first;
      else
        page.omissions.leaveOut(
          'page-metadata',
          'sort keys and other data about the page',
          markers.wordsOf([first, ...rest.map((arg) => arg.whole())].join(' ')),
        );
      return '';
    }
    if (!page.templates) return undefined;
    if (first === undefined) return rest.length === 0 ? magicWord(word, page) : undefined;

    const key = word.toLowerCase();
    if (key === '#invoke') return invoke(first, rest, frame, page);
    const arg = (position: number): string => rest[position - 1]?.whole() ?? '';
    const wikiFunction = FUNCTIONS.get(key) ?? this.variables.get(key);
    return wikiFunction ? wikiFunction({ first, rest, arg, page, markers }) : magicWord(word, page, first);
  }

  private template(name: string, parts: Part[], caller: Frame): string | undefined {
    const { wiki, templates } = this.page;
    const title = templates && this.templateTitle(name);
    const definition = title && templates.definition(title);
    if (!definition) {
      if (title?.namespace === Namespace.template)
        this.page.note('missing-template', `${wiki.fullName(title)} is not in the input`);
      return undefined;
    }
    for (let frame = caller; frame.caller; frame = frame.caller) {
      if (frame.title === definition.title) throw new CannotExpand('template-limit', 'calls itself');
    }
    const args = new Map<string, () => string>();
    let position = 0;
    for (const { name: key, value } of parts) {
      if (key)
        args.set(
          this.expand(key, caller).trim(),
          once(() => this.expand(value, caller).trim()),
        );
      else
        args.set(
          String(++position),
          once(() => this.expand(value, caller)),
        );
    }
    const text = this.expand(definition.nodes, { ...definition, caller, args });
    if (caller === this.pageFrame) this.lastTemplate = definition.title.name;
    return text;
  }

  private templateTitle(name: string): Title | undefined {
    const { wiki, title } = this.page;
    if (name.startsWith('#') || wiki.keywords.calledBy(name) !== undefined) return undefined;
    if (/^int:/i.test(name)) return wiki.parseTitle(name.slice('int:'.length), Namespace.mediaWiki);
    const subpage = followSubpage(name, wiki.fullName(title));
    return subpage ? wiki.parseTitle(subpage.target) : wiki.parseTitle(name, Namespace.template);
  }
}
