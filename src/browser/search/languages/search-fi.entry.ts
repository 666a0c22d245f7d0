import { stemmer } from '@orama/stemmers/finnish';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: 'että ja kuinka kuka miksi mikä milloin minä missä miten mitä on ovat se tai voi voin',
});
