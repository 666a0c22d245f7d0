import { stemmer } from '@orama/stemmers/turkish';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: 'ben bir bu da de hangi için ile kim mi mu nasıl ne neden nedir nerede ve veya',
});
