// Lends outputs the bodies, the templates, the locksmith and the plugins. Each has a name and a digest,
// and what an output borrowed becomes part of its key.
import { digest } from '../algorithms/digest.js';
import { Fingerprint } from '../algorithms/fingerprint.js';
import { once } from '../algorithms/memoize.js';
import type { PageStore } from '../cache/page-store.js';
import { codeId } from '../disk/package-files.js';
import type { Locksmith } from '../lock/locksmith.js';
import type { SourcePath } from '../names/paths.js';
import type { BasicTools, Workshop } from '../output/output.js';
import type { ParseRequest } from '../parse/parse-options.js';
import { readSourceText } from '../parse/source-text.js';
import type { LoadedPlugin } from '../plugins/load-plugins.js';
import type { RenderTools, ShownText, TextView } from '../render/tools.js';
import type { SitePlan } from './site-plan.js';

export interface Supplies {
  plan: SitePlan;
  store: PageStore;
  requests: ParseRequest[];
  locksmith: Locksmith;
  plugins: LoadedPlugin[];
}

/** Headers, footers and much-embedded pages are asked for again and again. */
const MOST_TEXTS_AT_HAND = 200;

/** A text goes by its path. These names start with a slash, which no path does. */
const [TEMPLATES, LOCKSMITH, PLUGINS, PUBLIC_SITE] = ['/templates', '/locksmith', '/plugins', '/site'];

export class SiteWorkshop implements Workshop<RenderTools> {
  private readonly codeKey = digest(codeId());
  private readonly atHand = new Map<SourcePath, ShownText>();
  private readonly bodyPlugins: LoadedPlugin[];
  private readonly digests: Map<string, () => number>;
  private readonly requestsByPath = once(
    () => new Map(this.supplies.requests.map((one) => [one.file.path, one])),
  );

  constructor(private readonly supplies: Supplies) {
    const { plan, locksmith, plugins } = supplies;
    const { partials, helpers } = plan.templates.files;
    this.bodyPlugins = plugins.filter(({ hooks }) => hooks.body);
    this.digests = new Map([
      [TEMPLATES, once(() => digest([partials, helpers]))],
      [LOCKSMITH, once(() => digest(locksmith.salt))],
      [PLUGINS, once(() => digest(this.bodyPlugins.map(({ file }) => file)))],
      [PUBLIC_SITE, once(() => digest(plan.publicSite()))],
    ]);
  }

  fullKey(key: number, used: readonly string[]): number {
    const { plan, store } = this.supplies;
    const full = new Fingerprint().number(this.codeKey).number(key);
    for (const name of used) {
      const digestOfThing = this.digests.get(name);
      if (digestOfThing) full.number(digestOfThing());
      else full.number(digest(plan.texts.get(name))).number(store.keyOf(name));
    }
    return full.value;
  }

  toolsFor(report: BasicTools['report'], used: Set<string>): RenderTools {
    const { plan, locksmith } = this.supplies;
    const lend = <Thing>(name: string, thing: Thing): Thing => {
      used.add(name);
      return thing;
    };
    return {
      report,
      text: (path) => lend(path, this.text(path)),
      sourceText: (path) => lend(path, this.sourceText(path)),
      templates: () => lend(TEMPLATES, plan.templates),
      locksmith: () => lend(LOCKSMITH, locksmith),
      plugins: () => lend(PLUGINS, this.bodyPlugins),
      publicSite: () => lend(PUBLIC_SITE, plan.publicSite()),
    };
  }

  private viewOf(path: SourcePath): TextView {
    const view = this.supplies.plan.texts.get(path);
    if (!view) throw new Error(`${path} is not published`);
    return view;
  }

  private text(path: SourcePath): ShownText {
    let text = this.atHand.get(path);
    if (!text) {
      const { store } = this.supplies;
      const { facts, hash } = store.page(path);
      text = { ...this.viewOf(path), facts, hash, html: store.record(path).html() };
      if (this.atHand.size >= MOST_TEXTS_AT_HAND) this.atHand.clear();
      this.atHand.set(path, text);
    }
    return text;
  }

  private sourceText(path: SourcePath): string {
    if (this.viewOf(path).passwords) return '';
    return readSourceText(
      this.requestsByPath().get(path) as ParseRequest,
      this.supplies.store.page(path).hash,
    );
  }
}
