// The code page of a text that is not Unicode. chardet tells it by the language, but needs a sentence or
// two and hardly looks at accents. So readings that no language could have are ruled out first.
import type * as Chardet from 'chardet';
import { requireLater } from '../disk/package-files.js';
import { decodeAs, WESTERN, type Encoding } from './code-pages.js';
import { countOddities, shareOfStrayLetters } from './oddities.js';

export interface Guess {
  encoding: Encoding;
  isUnsure: boolean;
}

/** With chardet's further names for each. The more common come first, and win a tie. */
const CODE_PAGES: [Encoding, ...string[]][] = [
  [WESTERN, 'iso-8859-1'],
  ['windows-1250', 'iso-8859-2'],
  ['windows-1251'],
  ['shift_jis'],
  ['gb18030'],
  ['big5'],
  ['euc-kr'],
  ['euc-jp'],
  ['iso-8859-2', 'windows-1250'],
  ['koi8-r'],
  ['windows-1253', 'iso-8859-7'],
  ['windows-1254', 'iso-8859-9'],
  ['windows-1255', 'iso-8859-8'],
  ['windows-1256'],
  ['windows-1257'],
  ['windows-874'],
];

const SAMPLE_BYTES = 1500;
/** Real text has a foreign name or a formula now and then: one oddity for so many bytes beyond ASCII. */
const BYTES_PER_ODDITY = 25;
/** On chardet's scale of 0 to 100. */
const CLEAR_LEAD = 20;
const ODDITY_PENALTY = 10;
const STRAY_PENALTY = 60;

/** The words beyond ASCII with their neighbours. No code page here has a space inside a character. */
function sampleOf(bytes: Uint8Array): Buffer {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('latin1');
  const words = text.split(/[ \r\n]+/);
  const isTelling = words.map((word) => /[\x80-\xff]/.test(word));
  const kept = words.filter((_, at) => isTelling.slice(Math.max(0, at - 4), at + 5).includes(true));
  return Buffer.from(kept.join(' ').slice(0, SAMPLE_BYTES), 'latin1');
}

export function guessCodePage(bytes: Uint8Array): Guess {
  const sample = sampleOf(bytes);
  const tolerance = Math.floor(sample.filter((byte) => byte >= 0x80).length / BYTES_PER_ODDITY);
  const readings = CODE_PAGES.map((names) => {
    const text = decodeAs(sample, names[0]);
    return { names, text, oddities: countOddities(text) };
  });
  const fewest = Math.min(...readings.map(({ oddities }) => oddities));
  const plausible = readings.filter(({ oddities }) => oddities <= fewest + tolerance);

  const isContested = plausible.some(({ text }) => text !== plausible[0]?.text);
  const matches = isContested ? (requireLater('chardet') as typeof Chardet).analyse(sample) : [];
  const ranked = plausible
    .map(({ names, text, oddities }) => {
      const confidence = matches.find(({ name }) => names.includes(name.toLowerCase()))?.confidence ?? 0;
      const penalty = ODDITY_PENALTY * oddities + STRAY_PENALTY * shareOfStrayLetters(text);
      return { encoding: names[0], text, penalty, score: confidence - penalty };
    })
    .sort((a, b) => b.score - a.score);

  const [best = { encoding: WESTERN, text: '', penalty: 0, score: 0 }] = ranked;
  const rival = ranked.find(({ text }) => text !== best.text);
  const isClose = rival !== undefined && best.score - rival.score < CLEAR_LEAD;
  const isOdd = fewest > tolerance;
  // Most such files are Western, so that reading wins a close race, unless it looks worse.
  const western = ranked.find(({ encoding }) => encoding === WESTERN);
  if (western && best.score - western.score < CLEAR_LEAD && western.penalty <= best.penalty) {
    return {
      encoding: WESTERN,
      isUnsure: isOdd || western.text !== best.text || (isClose && western.penalty > 0),
    };
  }
  return { encoding: best.encoding, isUnsure: isOdd || isClose };
}
