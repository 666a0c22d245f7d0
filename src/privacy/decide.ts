// The privacy stage: gives every source file one fate, and hands on only what that fate allows.
import { furnitureKind } from '../names/file-kinds.js';
import { folderOf, joinPath, type SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import { warning, type Problem } from '../problems/problems.js';
import type { SourceTree } from '../source/scan.js';
import type { SourceFile } from '../source/source-file.js';
import { factsOfLockedPage } from './allowed-facts.js';
import { decideFiles } from './decide-files.js';
import type { JudgedText, Secrets } from './who-uses.js';
import { FAULTY, isPublished, isShown, opensFor, withheld, type Fate } from './fate.js';
import { CONFIG_NAME, isWhitelisted } from './filters.js';
import type { FolderFate, Policy } from './policy.js';
import { withSecretRedirects } from './secret-company.js';

export interface PublishedText {
  path: SourcePath;
  fate: Fate;
  /** What anyone may know of it. */
  facts: Facts;
  /** What its own readers may know. The same, unless it is locked. */
  ownFacts: Facts;
}

export interface Decision {
  fates: Map<SourcePath, Fate>;
  texts: PublishedText[];
  files: SourceFile[];
  folder(path: SourcePath): FolderFate;
  /** The texts whose faults the author should hear of: those published, and those withheld for a fault. */
  reported: SourcePath[];
  problems: Problem[];
}

/** A symbolic link must not show a file to more readers than the file's own place does. */
function refusalOfLink(path: SourcePath, tree: SourceTree, policy: Policy): Fate | undefined {
  const target = tree.linkTargets.get(path);
  if (target === undefined || policy.keepsOut(path)) return undefined;
  const [theirs, ours] = [policy.folder(folderOf(target)), policy.folder(folderOf(path))];
  const isAsOpen =
    !policy.keepsOut(target) &&
    isWhitelisted(policy.input.filters, target) &&
    opensFor(theirs.passwords, ours.passwords) &&
    theirs.secrets.every((mark) => ours.secrets.includes(mark));
  const reason = 'leads to something that is locked or not published';
  return isAsOpen ? undefined : withheld(reason, `this symbolic link is not followed: it ${reason}`);
}

function fateOfText(path: SourcePath, facts: Facts, policy: Policy): Fate {
  const fate = policy.page(path, facts);
  if (fate.kind === 'locked' && furnitureKind(path, policy.input.flavor.pages.furniture) === 'menu') {
    return withheld('is a locked menu', 'a menu cannot be locked, so the generated one is shown instead');
  }
  if (fate.kind === 'locked' && facts.settings.redirect) {
    return { ...fate, warning: 'a locked page does not forward: that would show where to' };
  }
  return fate;
}

function publishedText({ path, fate, facts: parsed }: JudgedText): PublishedText {
  const facts = fate.isOnlyEmbedded
    ? { ...parsed, settings: { ...parsed.settings, isSnippet: true } }
    : parsed;
  return { path, fate, facts: isShown(fate) ? facts : factsOfLockedPage(facts), ownFacts: facts };
}

/** A folder's warning is given once, at its settings. */
function warningsAbout(fates: Map<SourcePath, Fate>, tree: SourceTree, policy: Policy): Problem[] {
  const warnings: Problem[] = [];
  const told = new Set<Fate>();
  const tell = (path: SourcePath, fate: Fate | undefined): void => {
    if (!fate?.warning || told.has(fate)) return;
    told.add(fate);
    warnings.push(warning(path, fate.warning));
  };
  for (const folder of tree.settings.keys())
    tell(joinPath(folder, CONFIG_NAME), policy.folder(folder).withheld);
  fates.forEach((fate, path) => tell(path, fate));
  return warnings;
}

export interface DecisionContext extends Secrets {
  /** Pages that a later stage could not make. The site is then decided again without them. */
  failed?: ReadonlySet<SourcePath>;
}

export function decide(
  tree: SourceTree,
  allFacts: ReadonlyMap<SourcePath, Facts>,
  policy: Policy,
  { failed, ...secrets }: DecisionContext = {},
): Decision {
  const byOwnSettings = Array.from(allFacts, ([path, facts]): JudgedText => {
    const refusal = failed?.has(path) ? FAULTY : refusalOfLink(path, tree, policy);
    return { path, facts, fate: refusal ?? fateOfText(path, facts, policy) };
  });
  const texts = withSecretRedirects(byOwnSettings, policy.input.flavor.links);
  const byPlace = tree.files.map((file) => {
    return { file, fate: refusalOfLink(file.path, tree, policy) ?? policy.file(file.path) };
  });
  const files = decideFiles(byPlace, texts, tree, policy, secrets);

  const fates = new Map<SourcePath, Fate>();
  for (const { path, fate } of texts) fates.set(path, fate);
  for (const { file, fate } of files) fates.set(file.path, fate);
  for (const [path, reason] of tree.passedOver) fates.set(path, withheld(reason));

  const isOfInterest = (path: SourcePath): boolean => {
    return !policy.keepsOut(path) && (!fates.has(path) || isWhitelisted(policy.input.filters, path));
  };
  const published = texts.filter(isPublished);
  const faulty = texts.filter(({ path, facts }) => facts.isUnreadable && isOfInterest(path));
  const publishedFiles = files.filter(isPublished).map(({ file }) => file);
  return {
    fates,
    texts: published.map(publishedText),
    files: publishedFiles,
    folder: policy.folder,
    reported: [...published, ...faulty].map(({ path }) => path),
    problems: [
      ...tree.problems.filter(({ place }) => isOfInterest(place)).map(({ problem }) => problem),
      ...warningsAbout(fates, tree, policy),
    ],
  };
}
