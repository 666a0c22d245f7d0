import { stemmer } from '@orama/stemmers/bulgarian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: 'аз в да е за защо и или как какво кога кой къде ли мога на от с са се',
});
