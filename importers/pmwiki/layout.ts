// Where pages and uploads go, and how they link to each other. Each target has its own layout.
import type { Block } from '../../src/document/tree.js';
import type { ImportedFrontMatter } from '../common/page-file.js';
import type { View } from './view.js';

/** `from` is the file that holds the link. Undefined means that the target has no such link. */
export interface FileLayout {
  /** Whether headers, footers and side bars are shown around pages, or are pages like any other. */
  readonly hasFurniture: boolean;
  /** Undefined for a page that is left out. */
  fileOf(name: string): string | undefined;
  /** Where the text of a category's page goes, if not to its own file, which then forwards. */
  tagPageOf(name: string): string | undefined;
  /** An upload may have several copies. This is the one for the page of `view`, or else for no page. */
  uploadFileOf(key: string, view?: View): string;
  linkToPage(from: string, name: string, fragment: string): string | undefined;
  linkToMissingPage(from: string, name: string): string | undefined;
  linkToCategory(from: string, category: string): string | undefined;
  linkToUpload(view: View, key: string): string;
  linkToAnchor(fragment: string): string | undefined;
  fileText(frontMatter: ImportedFrontMatter, blocks: Block[], view: View): string;
}
