import { stemmer } from '@orama/stemmers/lithuanian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: 'ar aš galiu į ir iš yra kada kaip kas kodėl kur su',
});
