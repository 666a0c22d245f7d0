// An Excalidraw note. Its text is the drawing's data, so its page holds only the exported picture.
import { exportedPictures, hasDrawingName } from '../names/drawings.js';
import { nameOf, type SourcePath } from '../names/paths.js';
import type { PageOutline } from '../page/page-outline.js';
import { findWikilinks } from '../page/wikilink.js';
import { property, type Properties } from '../settings/properties.js';

const SCENE = /^#+ Drawing\s*$/m;

export function isDrawing(path: SourcePath, properties: Properties): boolean {
  return hasDrawingName(path) || property(properties, 'excalidraw-plugin') !== undefined;
}

/** The note embeds itself, which the link stage turns into the picture. */
export function drawingHtml(body: string, outline: PageOutline): string {
  const name = nameOf(outline.file);
  // As links, these give backlinks, and stay back with a drawing that is not published.
  const pictures = exportedPictures(name).map((picture) => `./${picture}`);
  const named = findWikilinks(body.split(SCENE, 1).join('')).map(({ target }) => target);
  for (const target of [...pictures, ...named])
    outline.addLink({ kind: 'wikilink', target, line: 1, isUnseen: true });
  return `<p>${outline.addLink({ kind: 'embed', target: `./${name}`, label: name.replace(/\..*/, ''), line: 1 })}</p>\n`;
}
