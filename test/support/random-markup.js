import fc from 'fast-check';

/** Pages of nested `shapes`. Each `place` in one is filled with more markup, or with a word such as `zq7x`. */
export function randomMarkup({ shapes, slips, place }) {
  const word = ` ${place} `;
  const fill = ([shape, parts, first]) => {
    let at = -(first % (shape.split(place).length - 1));
    return shape.replaceAll(place, () => parts[at++] ?? word);
  };
  const { markup } = fc.letrec((tie) => ({
    markup: fc.oneof(
      { maxDepth: 3 },
      fc.constant(word),
      { weight: 1, arbitrary: fc.constantFrom(...slips).map((slip) => `${word}${slip} `) },
      {
        weight: 5,
        arbitrary: fc
          .tuple(fc.constantFrom(...shapes), fc.array(tie('markup'), { maxLength: 3 }), fc.nat(8))
          .map(fill),
      },
    ),
  }));
  return fc.array(markup, { minLength: 1, maxLength: 3 }).map((parts) => {
    let count = 0;
    return parts.join('').replaceAll(place, () => `zq${count++}x`);
  });
}
