// TeX to MathML. Beside what KaTeX knows, it reads chemistry and the dialect of MediaWiki.
import type Katex from 'katex';
import { requireLater } from '../disk/package-files.js';

const LONGEST_FORMULA = 20_000;
const CHEMISTRY = /\\(?:ce|pu)\b/;
/** MediaWiki allows these within a line, where TeX has only their inner forms. */
const DISPLAY_ENVIRONMENT = /\\(begin|end)\s*\{(align|alignat|gather|equation)\*?\}/g;
const INNER_FORMS: Record<string, string> = {
  align: 'aligned',
  alignat: 'alignedat',
  gather: 'gathered',
  equation: 'gathered',
};

const SYMBOLS = {
  and: '\\land',
  or: '\\lor',
  part: '\\partial',
  ang: '\\angle',
  O: '\\emptyset',
  hAar: '\\Leftrightarrow',
  hdots: '\\ldots',
  vline: '\\vert',
  iiiint: '\\iint\\!\\!\\iint',
  idotsint: '\\int\\cdots\\int',
  mbox: '\\text{#1}',
  vbox: '\\text{#1}',
  overarc: '\\overset{\\frown}{#1}',
  cancelto: '\\cancel{#2}^{#1}',
  sideset: '\\mathop{{}#1#3#2}',
};
const NUMBER_SETS = ['C', 'H', 'Q'];
const OPERATORS = ['sgn', 'sen', 'arccot', 'arcsec', 'arccsc'];
const LETTERS = {
  euro: '€',
  geneuro: '€',
  geneuronarrow: '€',
  geneurowide: '€',
  officialeuro: '€',
  textvisiblespace: '␣',
  Coppa: 'Ϙ',
  coppa: 'ϙ',
  varcoppa: 'ϙ',
  Digamma: 'Ϝ',
  Koppa: 'Ϟ',
  koppa: 'ϟ',
  Sampi: 'Ϡ',
  sampi: 'ϡ',
  Stigma: 'Ϛ',
  stigma: 'ϛ',
  varstigma: 'ϛ',
};
/** They colour the picture that the wiki drew, and have no place on a page with colours of its own. */
const PAGE_COLOURS = /\\pagecolor(?:\[\w*\])?\{[^{}]*\}|\\definecolor(?:\{[^{}]*\}){3}/g;

/** New each time, since KaTeX adds a formula's own definitions to it. */
function wikiMacros(): Record<string, string> {
  const macros = [
    ...Object.entries(SYMBOLS),
    ...NUMBER_SETS.map((name) => [name, `\\mathbb{${name}}`]),
    ...OPERATORS.map((name) => [name, `\\operatorname{${name}}`]),
    ...Object.entries(LETTERS).map(([name, letter]) => [name, `\\text{${letter}}`]),
  ];
  return Object.fromEntries(macros.map(([name, meaning = '']) => [`\\${name}`, meaning]));
}

/** Throws for a formula that cannot be read. */
export function typeset(formula: string, displayMode: boolean): string {
  if (formula.length > LONGEST_FORMULA) throw new Error('it is too long');
  const katex = requireLater('katex') as typeof Katex;
  if (CHEMISTRY.test(formula)) requireLater('katex/contrib/mhchem');
  const options = { displayMode, output: 'mathml', strict: 'ignore' } as const;
  try {
    return katex.renderToString(formula, options);
  } catch {
    // The dialect comes second, so that a formula may define a name such as \C for itself.
    const standard = formula
      .replace(PAGE_COLOURS, '')
      .replace(DISPLAY_ENVIRONMENT, (_, edge: string, name: string) => `\\${edge}{${INNER_FORMS[name]}}`);
    return katex.renderToString(standard, { ...options, macros: wikiMacros() });
  }
}
