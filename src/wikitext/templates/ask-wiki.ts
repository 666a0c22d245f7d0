// Chooses which calls of a page go to the running wiki.
//
// The smallest call that needs Lua or an extension is sent with its arguments expanded, since the same one often
// stands on many pages. But a call that may depend on its page costs a request for that page, and so would each
// that builds on its result. Then the page's own call is sent whole, and one request does it.
import type { PageContext } from '../context.js';
import type { Markers } from '../markers.js';
import { sourceOf, type Braces } from '../preprocess.js';
import type { Frame } from './frame.js';
import type { Argument } from './function-call.js';
import type { WikiAnswer, CallReach, RunningWiki } from './running-wiki.js';

export interface OpenCall {
  node: Braces;
  /** Expanded, with what follows its colon. */
  name: string;
  args: Argument[];
  frame: Frame;
}

type Outcome = WikiAnswer | string | undefined;

const LUA_ERROR = /<strong class="error"><span class="scribunto-error[^>]*>([^]*?)<\/span><\/strong>/g;

/** Unwinds to the call that is to be sent: the nearest one that stands in `frame`, or else in the page. */
class SendOuterCall extends Error {
  readonly frame: Frame | undefined;

  constructor(frame?: Frame) {
    super('an outer call is to be sent');
    this.frame = frame;
  }
}

export class WikiQuestions {
  private readonly wiki: RunningWiki;
  private readonly page: PageContext;
  private readonly markers: Markers;
  /** Stands for an answer that has not come yet. No question that holds it is asked. */
  private readonly awaited: string;
  /** The innermost call of the page's own text that is being expanded. */
  private pageCall: OpenCall | undefined;
  private isOff = false;

  constructor(wiki: RunningWiki, page: PageContext, markers: Markers) {
    this.wiki = wiki;
    this.page = page;
    this.markers = markers;
    this.awaited = markers.add({ type: 'nothing' });
  }

  /** `locally` expands the call without the wiki. In a condition, an error is a result like any other. */
  expand(call: OpenCall, isCondition: boolean, locally: () => string | undefined): Outcome {
    if (this.isOff) return locally();
    if (call.name.includes(this.awaited)) return this.awaited;
    const { pageCall } = this;
    const isOnPage = call.frame.caller === undefined;
    if (isOnPage) this.pageCall = call;
    const ask = (): Outcome => this.usable(this.ask(call), call, isCondition) ?? this.withoutWiki(locally);
    try {
      if (this.readsCaller(call) && !this.wiki.reach(sourceOf(call.frame.nodes ?? [])).holdsInfobox)
        throw new SendOuterCall(call.frame.caller);
      const name = this.functionOf(call);
      if (name === '#invoke') return ask();
      return locally() ?? (name === undefined ? undefined : ask());
    } catch (error) {
      if (error instanceof SendOuterCall && (error.frame ? error.frame === call.frame : isOnPage))
        return ask();
      throw error;
    } finally {
      this.pageCall = pageCall;
    }
  }

  /** The English name of the function or variable that is called; undefined for a template. */
  private functionOf({ name }: OpenCall): string | undefined {
    return this.page.wiki.keywords.calledBy(name)?.toLowerCase();
  }

  /** A module that reads its template's arguments can be run only by calling that template. */
  private readsCaller(call: OpenCall): boolean {
    const isInTemplate = call.frame.caller !== undefined;
    return isInTemplate && this.functionOf(call) === '#invoke' && this.reachOfName(call).readsCaller;
  }

  private reachOfName({ name }: OpenCall): CallReach {
    return this.wiki.reach(`{{${this.markers.restore(name)}}}`);
  }

  private canBeSentWhole(call: OpenCall | undefined): boolean {
    const reach = call && this.wiki.reach(call.node.source);
    return reach !== undefined && !reach.holdsInfobox && !reach.usesVariables;
  }

  private ask(call: OpenCall): WikiAnswer | 'awaited' | undefined {
    const { wiki, page } = this;
    if (this.reachOfName(call).readsPage && this.canBeSentWhole(this.pageCall)) {
      if (call.frame.caller) throw new SendOuterCall();
      return wiki.answer({ kind: 'call', wikitext: call.node.source, page: page.title });
    }
    const own = this.writtenArguments(call);
    const parts = [call.name, ...own.slice(0, 1), ...this.borrowedArguments(call), ...own.slice(1)];
    if (parts.some((part) => part.includes(this.awaited))) return 'awaited';
    // Outside tags, a pipe in an expanded value must not part it in two.
    const escaped = parts.map((part) => this.markers.restore(part.replaceAll('|', '{{!}}')));
    // A brace that ends the last value would be taken for the end of the call.
    const wikitext = `{{${escaped.join('|').replace(/\}$/, '}<!---->')}}}`;
    return wiki.answer({
      kind: 'call',
      wikitext,
      page: wiki.reach(wikitext).readsPage ? page.title : undefined,
    });
  }

  private writtenArguments(call: OpenCall): string[] {
    const name = this.functionOf(call);
    if (name !== undefined && name !== '#invoke') return call.args.map((arg) => arg.whole());
    // A module's first argument names its function, and has no number.
    let position = name === undefined ? 0 : -1;
    return call.args.map((arg) => {
      if (arg.name() !== undefined) return `${arg.name()}=${arg.value()}`;
      const value = arg.untrimmed();
      return ++position > 0 && value.includes('=') ? `${position}=${value}` : value;
    });
  }

  /** The nearest thing to its caller's arguments that a module inside `<infobox>` can be given. */
  private borrowedArguments(call: OpenCall): string[] {
    if (!this.readsCaller(call)) return [];
    this.page.note('lua', `{{${call.name.slice(0, 80)}}} was given its infobox's arguments as its own`);
    return Array.from(call.frame.args, ([name, value]) => `${name}=${value()}`);
  }

  /** Undefined for an answer that is nothing but a module's failure. */
  private usable(
    answer: WikiAnswer | 'awaited' | undefined,
    { name }: OpenCall,
    isCondition: boolean,
  ): Outcome {
    if (answer === 'awaited') return this.awaited;
    if (!answer || isCondition) return answer;
    const wikitext = answer.wikitext.replace(LUA_ERROR, (_, message: string) => {
      this.page.note('lua', `{{${name.slice(0, 80)}}} fails on the wiki too: ${message.slice(0, 200)}`);
      return '';
    });
    return wikitext !== answer.wikitext && wikitext.trim() === '' ? undefined : { ...answer, wikitext };
  }

  private withoutWiki(locally: () => string | undefined): string | undefined {
    this.isOff = true;
    try {
      return locally();
    } finally {
      this.isOff = false;
    }
  }
}
