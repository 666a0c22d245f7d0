import { stemmer } from '@orama/stemmers/hungarian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: 'a az egy és ez hogy hogyan hol ki lehet melyik mi miért mikor mit vagy van',
});
