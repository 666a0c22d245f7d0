// Excalidraw keeps a drawing as data, and can export a picture beside it.
import { extensionOf, withoutExtension } from './paths.js';

const EXPORT_ENDINGS = ['.svg', '.png', '.light.svg', '.light.png', '.dark.svg', '.dark.png'];

export function hasDrawingName(path: string): boolean {
  return /\.excalidraw(?:\.md)?$/i.test(path);
}

/** Where the picture may be, best first. */
export function exportedPictures(drawing: string): string[] {
  const stems =
    extensionOf(drawing) === '.md' ? [withoutExtension(drawing)] : [drawing, withoutExtension(drawing)];
  return stems.flatMap((stem) => EXPORT_ENDINGS.map((ending) => stem + ending));
}
