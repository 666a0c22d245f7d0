// The privacy stage, once for each kind of reader.
import { joinPath, type SourcePath } from '../names/paths.js';
import { warningsAboutMark } from '../privacy/audiences.js';
import { decide, type Decision } from '../privacy/decide.js';
import type { Fate } from '../privacy/fate.js';
import { CONFIG_NAME } from '../privacy/filters.js';
import type { Problem } from '../problems/problems.js';
import { policyOf, type Inputs } from './inputs.js';
import type { ParsedSite, Reading } from './parse-site.js';

export interface Decisions {
  public: Decision;
  /** It knows the most, and so its problems are the ones to report. Without secrets it is the public's. */
  author: Decision;
  circles: Decision[];
  /** What becomes of each file, all readers taken together. */
  fates: Map<SourcePath, Fate>;
  problems: Problem[];
}

function warningsAboutSecrets({ audiences, tree }: Inputs, author: Decision): Problem[] {
  const ofFolders = [...tree.settings].flatMap(([folder, { privacy }]) => {
    const isOfInterest = privacy.secret && !author.folder(folder).withheld;
    return isOfInterest && privacy.secret
      ? warningsAboutMark(privacy.secret, audiences, joinPath(folder, CONFIG_NAME))
      : [];
  });
  const ofTexts = author.texts.flatMap(({ path, ownFacts: { privacy, secrets = [] } }) => [
    ...(privacy.secret ? warningsAboutMark(privacy.secret, audiences, path, 1) : []),
    ...secrets.flatMap((secret) => warningsAboutMark(secret, audiences, path, secret.line)),
  ]);
  return [...ofFolders, ...ofTexts];
}

function overallFates(forPublic: Decision, circles: Decision[], parsed: ParsedSite): Decisions['fates'] {
  if (!parsed.author) return forPublic.fates;
  const fates = new Map(forPublic.fates);
  for (const [path, fate] of fates) {
    const count = parsed.public.facts.get(path)?.secrets?.length;
    const readers = parsed.circles.filter((_, at) => circles[at]?.fates.get(path)?.kind !== 'withheld');
    if (fate.kind === 'withheld' && readers.length > 0) {
      const fewest = readers.filter(({ circle }) => circle.length === readers[0]?.circle.length);
      const names = fewest.map(({ circle }) =>
        circle.map(({ audience }) => audience ?? 'a password').join(' with '),
      );
      fates.set(path, { kind: 'locked', reason: `is secret, for ${names.join(' or ')}` });
    } else if (fate.kind !== 'withheld' && count) {
      const butFor = fate.kind === 'public' ? 'but for' : 'and has';
      fates.set(path, {
        ...fate,
        reason: `${fate.reason}, ${butFor} ${count === 1 ? 'a secret' : `${count} secrets`}`,
      });
    }
  }
  return fates;
}

/** `failed` holds pages that a later stage could not make. */
export function decideSite(inputs: Inputs, parsed: ParsedSite, failed?: ReadonlySet<SourcePath>): Decisions {
  const wholeFacts = parsed.author?.facts;
  const decideFor = ({ facts, reader }: Reading, publicFates?: Decision['fates']): Decision => {
    return decide(inputs.tree, facts, policyOf(inputs, reader), { failed, wholeFacts, publicFates });
  };
  const forPublic = decideFor(parsed.public);
  const author = parsed.author ? decideFor(parsed.author, forPublic.fates) : forPublic;
  const circles = parsed.circles.map((reading) => decideFor(reading, forPublic.fates));
  const problems = [...author.problems, ...(parsed.author ? warningsAboutSecrets(inputs, author) : [])];
  return { public: forPublic, author, circles, fates: overallFates(forPublic, circles, parsed), problems };
}
