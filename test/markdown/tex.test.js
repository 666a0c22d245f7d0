import { expect, test } from 'vitest';
import { typeset } from '../../src/markdown/tex.js';

const shown = (tex) =>
  typeset(tex, false).replace(/<annotation[^]*<\/annotation>|<[^>]*>|[\s\u2061\u200b]/g, '');

test.each([
  [String.raw`\mbox{if } x \and y \or z`, 'ifx∧y∨z'],
  [String.raw`\part f \in \C, \H \sgn x`, '∂f∈C,Hsgnx'],
  [String.raw`\begin{align} a &= b \\ c &= d \end{align}`, 'a=bc=d'],
  [String.raw`\pagecolor{White} 5\euro`, '5€'],
  [String.raw`\newcommand{\C}{k} \C`, 'k'],
])('%s', (tex, signs) => {
  expect(shown(tex)).toBe(signs);
});

test('chemistry', () => {
  expect(typeset(String.raw`\ce{H2O}`, false)).toMatch(/>H<.*<msub>.*<mn>2<\/mn>.*>O</);
});
