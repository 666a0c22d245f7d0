// The pictures that a site's texts show: their sizes for the pages, and their smaller copies for the output.
import type { PictureStore } from '../cache/picture-store.js';
import { mediaKind } from '../names/file-kinds.js';
import type { OutputPath } from '../names/paths.js';
import { plannedOutput } from '../output/output.js';
import type { Link } from '../page/parsed-page.js';
import { copyPath, type Copies } from '../pictures/measure.js';
import { isShown } from '../privacy/fate.js';
import { warning, type Problem } from '../problems/problems.js';
import type { Destination } from '../resolve/destination.js';
import type { SiteFeatures } from '../settings/site-features.js';
import type { Asset, Text } from '../site/graph.js';
import type { SourceFile } from '../source/source-file.js';
import type { Edition } from './edition.js';

const NO_SHARP =
  'large pictures get no smaller copies, because the package sharp is not installed. ' +
  'Run "npm install sharp", or set "smallerPictures": false in config.json';

interface ShownPicture {
  asset: Asset;
  /** A text that this edition's readers may read shows it. The copies of the others are another edition's. */
  isInOpenText: boolean;
}

function embeddedAmong(links: Link[], destinations: Destination[]): OutputPath[] {
  return destinations.flatMap((destination, at) => {
    const isLink = links[at]?.kind === 'link' || links[at]?.kind === 'wikilink';
    return destination.kind === 'found' && !isLink ? destination.output : [];
  });
}

function embeddedIn({ path, ownFacts, destinations }: Text, { texts }: Edition): OutputPath[] {
  const answers = [...(texts.get(path)?.answers?.values() ?? [])];
  const inAnswers = answers.flatMap((answer) => embeddedAmong(answer.links, answer.destinations));
  return [...embeddedAmong(ownFacts.links, destinations), ...inAnswers];
}

/** Those that texts and the answers to their queries show, and not those that are only linked to. */
function shownPictures(edition: Edition): ShownPicture[] {
  const { assets, pages, snippets, furniture } = edition.site;
  const pictures = assets.filter(({ output }) => mediaKind(output) === 'image');
  if (pictures.length === 0) return [];
  const isOpen = new Map<OutputPath, boolean>();
  for (const text of [...pages, ...snippets, ...furniture]) {
    for (const path of embeddedIn(text, edition)) isOpen.set(path, isOpen.get(path) || isShown(text.fate));
  }
  return pictures
    .filter(({ output }) => isOpen.has(output))
    .map((asset) => ({ asset, isInOpenText: isShown(asset.fate) && isOpen.get(asset.output) === true }));
}

function addCopies({ outputs }: Edition, file: SourceFile, copies: Copies, store: PictureStore): void {
  for (const width of copies.widths) {
    const path = copyPath(copies, width);
    const make = (): Promise<Buffer> => store.copy(file, copies, width);
    if (!outputs.has(path)) outputs.set(path, plannedOutput(path, { copies, width }, make));
  }
}

/** A copy is an output of the editions that show its picture, and so is sealed where the picture is. */
export async function addPictures(
  editions: Edition[],
  features: SiteFeatures,
  store: PictureStore,
): Promise<Problem[]> {
  const shown = editions.map((edition) => (features.pictureSizes ? shownPictures(edition) : []));
  const files = [...new Set(shown.flat().map(({ asset }) => asset.file))];
  const hasSharp = await store.makeCopies(features.smallerPictures ? files : []);

  editions.forEach((edition, at) => {
    for (const { asset, isInOpenText } of shown[at] ?? []) {
      const picture = store.measure(asset.file);
      if (!picture) continue;
      const isReady = features.smallerPictures && picture.copies && store.hasCopies(picture.copies);
      const copies = isReady ? picture.copies : undefined;
      edition.pictures.set(asset.output, { ...picture, copies });
      if (copies && isInOpenText) addCopies(edition, asset.file, copies, store);
    }
  });

  const faults = files.flatMap((file) => {
    const fault = store.measure(file)?.fault;
    return fault ? warning(file.path, `${fault}; it is copied as it is`) : [];
  });
  return hasSharp ? faults : [warning('config.json', NO_SHARP), ...faults];
}
