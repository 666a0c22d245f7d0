import { stemmer } from '@orama/stemmers/danish';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `af at de den det en er et for hvad hvem hvilke hvilken hvor hvordan hvorfor hvornår i
    jeg kan man med min mine og om på som til`,
});
