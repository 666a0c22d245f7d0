// Puts the published files in their folders, and settles which of two gets an output path.
import { isShown, type Fate } from '../privacy/fate.js';
import {
  furnitureKind,
  isFolderScript,
  isFolderStyle,
  isHandWrittenPage,
  type Furniture,
} from '../names/file-kinds.js';
import type { PageRules } from '../flavors/flavor.js';
import { formatRank, NOT_FOUND_PATH } from '../names/output-paths.js';
import { folderOf, type CopiedPath, type OutputPath, type SourcePath } from '../names/paths.js';
import type { PublishedText } from '../privacy/decide.js';
import { warning, type Problem } from '../problems/problems.js';
import type { SourceFile } from '../source/source-file.js';
import type { FolderTree } from './folders.js';
import type { Asset, Folder, Page, Text } from './graph.js';
import { createAsset, createPage, nameReadme } from './pages.js';

export class Placement {
  /** Snippets are among them. */
  readonly pages = new Map<OutputPath, Page>();
  readonly assets = new Map<CopiedPath, Asset>();
  readonly furniture: Text[] = [];
  /** Sources that lost their output path to another. Links to them reach the winner. */
  readonly displaced: SourcePath[] = [];
  footer: Text | undefined;

  constructor(
    private readonly folders: FolderTree,
    private readonly rules: PageRules,
    private readonly problems: Problem[],
  ) {}

  /** Files go in before texts, since a hand-written page beats a generated one. */
  addFile(file: SourceFile, fate: Fate): void {
    const folder = this.folders.at(folderOf(file.path));
    const asset = createAsset(file, fate);
    this.assets.set(asset.output, asset);
    if (isHandWrittenPage(file.path)) this.folders.publish(folder);
    else if (isShown(fate)) folder.files.push(asset);
    if (isFolderStyle(file.path)) folder.styles.push(asset);
    if (isFolderScript(file.path)) folder.scripts.push(asset);
  }

  addText(text: PublishedText): void {
    const folder = this.folders.at(folderOf(text.path));
    const kind = furnitureKind(text.path, this.rules.furniture);
    if (kind) this.addFurniture(kind, { ...text, destinations: [] }, folder);
    else this.addPage(createPage(text, folder));
  }

  private addFurniture(kind: Furniture, text: Text, folder: Folder): void {
    this.furniture.push(text);
    if (kind === 'header') folder.headers.push(text);
    else if (kind === 'footer') folder.footers.push(text);
    else if (kind === 'site-footer') this.footer ??= text;
    else folder.menu ??= text;
  }

  private addPage(page: Page): void {
    const rival = this.assets.get(page.output) ?? this.pages.get(page.output);
    const losesToRival = rival && formatRank(rival.path) <= formatRank(page.path);
    if (!losesToRival) this.pages.set(page.output, page);
    if (!page.facts.settings.isSnippet) this.folders.publish(page.folder);
    if (!rival) return;

    const [winner, loser] = losesToRival ? [rival.path, page.path] : [page.path, rival.path];
    this.displaced.push(loser);
    this.problems.push(warning(loser, `left out, because ${winner} also becomes ${page.output}`));
  }

  /** `homeOf` names the output that stands for a folder. */
  fillFolders(homeOf: (folder: SourcePath) => OutputPath | undefined): void {
    for (const folder of this.folders.published) {
      const output = homeOf(folder.path) ?? '';
      const page = this.pages.get(output);
      folder.home = this.assets.get(output) ?? (page?.facts.settings.isSnippet ? undefined : page);
    }
    for (const { home, title } of this.folders.published) if (home?.kind === 'page') nameReadme(home, title);
    for (const page of this.pages.values()) {
      if (!page.hidden && page.folder.home !== page) page.folder.pages.push(page);
    }
    for (const asset of this.assets.values()) {
      const folder = this.folders.at(folderOf(asset.output));
      const isListed = isHandWrittenPage(asset.output) && asset.output !== NOT_FOUND_PATH;
      if (isListed && folder.home !== asset) folder.pages.push(asset);
    }
  }
}
