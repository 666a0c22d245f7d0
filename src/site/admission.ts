// Decides which of the scanned files are published, and puts them in their folders.
import { warning, type Problem } from '../problems/problems.js';
import type { SourceFile } from '../source/source-file.js';
import {
  furnitureKind,
  isFolderScript,
  isFolderStyle,
  isHandWrittenPage,
  type Furniture,
} from '../names/file-kinds.js';
import type { FolderTree } from './folders.js';
import type { Asset, Folder, Page, Text } from './graph.js';
import { formatRank, NOT_FOUND_PATH } from '../names/output-paths.js';
import { createAsset, createPage, createText } from './pages.js';
import type { ParsedPage } from '../page/parsed-page.js';
import {
  folderOf,
  nameOf,
  withoutExtension,
  type CopiedPath,
  type OutputPath,
  type SourcePath,
} from '../names/paths.js';
import { readableName } from '../names/titles.js';

export class Admission {
  readonly pages = new Map<OutputPath, Page>();
  readonly assets = new Map<CopiedPath, Asset>();
  readonly furniture: Text[] = [];
  readonly drafts: Text[] = [];
  /** All but drafts: those whose problems are reported. */
  readonly read: ParsedPage[] = [];
  /** Sources that lost their output path to another. Links to them reach the winner. */
  readonly displaced: SourcePath[] = [];
  /** Why a source that exists is not published, to explain the links that miss it. */
  readonly withheld = new Map<SourcePath, string>();
  footer: Text | undefined;

  constructor(
    private readonly folders: FolderTree,
    private readonly includeDrafts: boolean,
    private readonly problems: Problem[],
  ) {}

  /** Files go in before texts, since a hand-written page beats a generated one. */
  addFile(file: SourceFile): void {
    const folder = this.folders.at(folderOf(file.path));
    if (this.folders.isDraft(folder) && !this.includeDrafts) {
      this.withheld.set(file.path, 'is in a draft folder');
      return;
    }
    const isPage = isHandWrittenPage(file.path);
    if (isPage && folder.passwords) {
      this.withheld.set(file.path, 'cannot be locked');
      this.problems.push(warning(file.path, 'hand-written HTML cannot be locked, so it is not published'));
      return;
    }

    const name = nameOf(file.path);
    const asset = createAsset(file, isPage ? readableName(withoutExtension(name)) : name);
    this.assets.set(asset.output, asset);
    if (isPage) this.folders.publish(folder);
    else if (isFolderStyle(name)) folder.styles.push(asset);
    else if (isFolderScript(name)) folder.scripts.push(asset);
  }

  addText(file: SourceFile, parsed: ParsedPage): void {
    const folder = this.folders.at(folderOf(file.path));
    const text = createText(file, parsed, folder);
    if (!this.includeDrafts && (parsed.settings.draft || this.folders.isDraft(folder))) {
      this.withheld.set(file.path, 'is a draft');
      this.drafts.push(text);
      return;
    }
    this.read.push(parsed);
    const kind = furnitureKind(file.path);
    if (parsed.withheld) this.withheld.set(file.path, 'has an error');
    else if (kind) this.addFurniture(kind, text, folder);
    else this.addPage(createPage(text, folder));
  }

  private addFurniture(kind: Furniture, text: Text, folder: Folder): void {
    if (kind === 'menu' && text.passwords) {
      this.problems.push(
        warning(text.file.path, 'a menu cannot be locked, so the generated one is shown instead'),
      );
      return;
    }
    this.furniture.push(text);
    if (kind === 'header') folder.headers.push(text);
    else if (kind === 'footer') folder.footers.push(text);
    else if (kind === 'site-footer') this.footer ??= text;
    else folder.menu ??= text;
  }

  private addPage(page: Page): void {
    const rival = this.assets.get(page.output) ?? this.pages.get(page.output);
    const losesToRival = rival && formatRank(rival.file.path) <= formatRank(page.file.path);
    if (!losesToRival) this.pages.set(page.output, page);
    this.folders.publish(page.folder);
    if (!rival) return;

    const [winner, loser] = losesToRival
      ? [rival.file.path, page.file.path]
      : [page.file.path, rival.file.path];
    this.displaced.push(loser);
    this.problems.push(warning(loser, `left out, because ${winner} also becomes ${page.output}`));
  }

  /** `homeOf` names the output that stands for a folder. */
  fillFolders(homeOf: (folder: SourcePath) => OutputPath | undefined): void {
    for (const folder of this.folders.published) {
      const output = homeOf(folder.path) ?? '';
      folder.home = this.assets.get(output) ?? this.pages.get(output);
    }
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
