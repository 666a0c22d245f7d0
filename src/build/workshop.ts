// Lends outputs the bodies, the pictures' sizes, the templates, the locksmith and the plugins. Each has a name and a digest,
// and what an output borrowed becomes part of its key.
import { digest } from '../algorithms/digest.js';
import { Fingerprint } from '../algorithms/fingerprint.js';
import { once } from '../algorithms/memoize.js';
import type { ParsedTexts } from '../cache/page-store.js';
import { codeId } from '../disk/package-files.js';
import type { Locksmith } from '../lock/locksmith.js';
import type { SourcePath } from '../names/paths.js';
import type { BasicTools, Workshop } from '../output/output.js';
import type { ParseRequest } from '../parse/parse-options.js';
import { readSourceText } from '../parse/source-text.js';
import type { LoadedPlugin } from '../plugins/load-plugins.js';
import type { RenderTools, ShownText, TextView } from '../render/tools.js';
import type { Edition } from './edition.js';
import type { Reading } from './parse-site.js';
import type { SitePlan } from './site-plan.js';

export interface Supplies {
  plan: SitePlan;
  edition: Edition;
  reading: Reading;
  locksmith: Locksmith;
  plugins: LoadedPlugin[];
}

/** Headers, footers and much-embedded pages are asked for again and again. */
const MOST_TEXTS_AT_HAND = 200;

/** A text goes by its path. These names start with a slash, which no path does. */
const [TEMPLATES, LOCKSMITH, PLUGINS, PUBLIC_SITE] = ['/templates', '/locksmith', '/plugins', '/site'];
const HAS_SECRETS = '/has-secrets';
const PICTURE = '/picture/';

export class SiteWorkshop implements Workshop<RenderTools> {
  private readonly codeKey = digest(codeId());
  private readonly atHand = new Map<SourcePath, ShownText>();
  private readonly bodyPlugins: LoadedPlugin[];
  private readonly digests: Map<string, () => number>;
  readonly edition: Edition;
  readonly texts: ParsedTexts;
  /** No code of the user's is shown a secret. */
  private readonly mayRunUsersCode: boolean;
  private readonly hasSecrets: boolean;

  constructor(private readonly supplies: Supplies) {
    const { plan, edition, reading, locksmith, plugins } = supplies;
    this.edition = edition;
    this.texts = reading.texts;
    this.mayRunUsersCode = edition === plan.public;
    this.hasSecrets = plan.decisions.author !== plan.decisions.public;
    const { partials, helpers } = plan.templates.files;
    this.bodyPlugins = plugins.filter(({ hooks }) => hooks.body && this.mayRunUsersCode);
    this.digests = new Map([
      [TEMPLATES, once(() => digest([partials, helpers]))],
      [LOCKSMITH, once(() => digest(locksmith.salt))],
      [PLUGINS, once(() => digest(this.bodyPlugins.map(({ file }) => file)))],
      [HAS_SECRETS, () => digest(this.hasSecrets)],
      [PUBLIC_SITE, once(() => digest(plan.publicSite()))],
    ]);
  }

  fullKey(key: number, used: readonly string[]): number {
    const full = new Fingerprint().number(this.codeKey).number(key);
    for (const name of used) full.number(this.digests.get(name)?.() ?? this.textKey(name));
    return full.value;
  }

  /** Of a text or a picture, which editions may see differently. */
  textKey(path: SourcePath): number {
    if (path.startsWith(PICTURE)) return digest(this.edition.pictures.get(path.slice(PICTURE.length)));
    return new Fingerprint().number(digest(this.edition.texts.get(path))).number(this.texts.keyOf(path))
      .value;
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
      sourceText: (path) => lend(path, this.sourceText(path, lend(HAS_SECRETS, this.hasSecrets))),
      picture: (path) => lend(PICTURE + path, this.edition.pictures.get(path)),
      template: (file) =>
        lend(TEMPLATES, this.mayRunUsersCode ? plan.templates.open(file) : plan.templates.builtIn()),
      locksmith: () => lend(LOCKSMITH, locksmith),
      plugins: () => lend(PLUGINS, this.bodyPlugins),
      publicSite: () => lend(PUBLIC_SITE, plan.publicSite()),
    };
  }

  private viewOf(path: SourcePath): TextView {
    const view = this.edition.texts.get(path);
    if (!view) throw new Error(`${path} is not published`);
    return view;
  }

  private text(path: SourcePath): ShownText {
    let text = this.atHand.get(path);
    if (!text) {
      const { facts } = this.texts.page(path);
      text = Object.assign({ facts, html: this.texts.html(path) }, this.viewOf(path));
      if (this.atHand.size >= MOST_TEXTS_AT_HAND) this.atHand.clear();
      this.atHand.set(path, text);
    }
    return text;
  }

  private sourceText(path: SourcePath, hasSecrets: boolean): string {
    const { passwords, destinations, answers } = this.viewOf(path);
    // As typed, a link would give away the name of the secret page that it leads to.
    if (passwords || destinations.some((to) => 'isConcealed' in to)) return '';
    // A query can name a secret page, folder or tag in too many ways to check.
    if (hasSecrets && answers?.size) return '';
    return readSourceText(
      this.supplies.reading.requests().get(path) as ParseRequest,
      this.texts.page(path).hash,
    );
  }
}
