/** Whether `typed` is `word` with one letter added, left out or replaced, or with two neighbours swapped. */
export function isSlipOf(typed: string, word: string): boolean {
  if (typed === word || Math.abs(typed.length - word.length) > 1) return false;
  let at = 0;
  while (typed[at] === word[at]) at++;
  const [rest, wanted] = [typed.slice(at), word.slice(at)];
  if (rest.length > wanted.length) return rest.slice(1) === wanted;
  if (rest.length < wanted.length) return rest === wanted.slice(1);
  const areSwapped = rest[0] === wanted[1] && rest[1] === wanted[0];
  return rest.slice(areSwapped ? 2 : 1) === wanted.slice(areSwapped ? 2 : 1);
}
