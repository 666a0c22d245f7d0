import { stemmer } from '@orama/stemmers/arabic';
import { provideLanguage } from '../language.js';

/** The article and some short words are written as one with the word that follows. */
const PREFIXES = ['', 'ال', 'وال', 'بال', 'لل', 'و', 'ب', 'ل'];

provideLanguage({
  stem: stemmer,
  startsOf: (stem) => PREFIXES.map((prefix) => prefix + stem),
  commonWords: `أن أنا أو أي أين إلى التي الذي على عن في كم كيف كيفية لماذا ما ماذا متى مع من هذا هذه هل
    هو هي و يمكن يمكنني`,
});
