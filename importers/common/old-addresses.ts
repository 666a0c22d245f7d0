// The addresses that a page had on the old wiki, as `redirect_from` takes them.

/** Escapes only what would mean something else in an address, so that the name stays readable. */
function escaped(name: string, signs: RegExp): string {
  return name.replace(signs, encodeURIComponent);
}

/** `/wiki/` and `Why?` give `/wiki/Why%3F`. */
export function pathAddress(folder: string, name: string): string {
  return folder + escaped(name, /[%?#]/g);
}

/** `/index.php?title=` and `Q&A` give `/index.php?title=Q%26A`. */
export function queryAddress(start: string, name: string): string {
  return start + escaped(name, /[%&#+]/g);
}
