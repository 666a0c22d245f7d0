// Footnotes and link addresses are defined in one place and used in another, and only one of the two may be secret.

const DEFINITION = /^ {0,3}\[([^[\]\n]+)\]:.*(?:\n(?! {0,3}\[[^[\]\n]+\]:|#).+|\n+(?: {4}|\t).*)*/gm;
const FOOTNOTE_MARK = /\[(\^[^[\]\s]+)\](?!:)/g;

function labelsDefinedIn(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(DEFINITION), ([, label = '']) => label.toLowerCase()));
}

/** Keeps the number of lines. One that is used only by another that goes, goes too. */
function withoutDefinitions(text: string, isSecret: (label: string) => boolean): string {
  const uses = text
    .replace(DEFINITION, (whole, label: string) => whole.slice(label.length + 3))
    .toLowerCase();
  return text.replace(DEFINITION, (whole, label: string) => {
    const mark = `[${label.toLowerCase()}]`;
    return !uses.includes(mark) && isSecret(mark) ? whole.replace(/[^\n]/g, '') : whole;
  });
}

/** `kept` is what is left of `whole`. Returns it without what only the cut text used, or defined. */
export function settleDefinitions(kept: string, whole: string): { text: string; lostFootnotes: string[] } {
  if (!whole.includes(']:')) return { text: kept, lostFootnotes: [] };
  const lowerWhole = whole.toLowerCase();
  const isUsedAtAll = (mark: string): boolean => lowerWhole.indexOf(mark) !== lowerWhole.lastIndexOf(mark);
  let text = kept;
  for (let before = ''; before !== text; text = withoutDefinitions(text, isUsedAtAll)) before = text;

  const [defined, stillDefined] = [labelsDefinedIn(whole), labelsDefinedIn(text)];
  const lostFootnotes: string[] = [];
  text = text.replace(FOOTNOTE_MARK, (mark, label: string) => {
    if (!defined.has(label.toLowerCase()) || stillDefined.has(label.toLowerCase())) return mark;
    lostFootnotes.push(mark);
    return '';
  });
  return { text, lostFootnotes };
}
