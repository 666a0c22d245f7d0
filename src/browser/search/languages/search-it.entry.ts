import { stemmer } from '@orama/stemmers/italian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `a al alla che chi ci come con cos cosa da dei del della delle devo di dove e è fare gli
    i il in io l la le lo mi mia mio nel nella o per perché posso può qual quale quali
    quando quanto si sono su un una uno`,
});
