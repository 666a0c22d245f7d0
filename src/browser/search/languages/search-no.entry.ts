import { stemmer } from '@orama/stemmers/norwegian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `å av de den det en er et for hva hvem hvilke hvilken hvor hvordan hvorfor i jeg kan man
    med min mine når og om på som til`,
});
