import { stemmer } from '@orama/stemmers/spanish';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `a al cómo con cuál cuáles cuándo cuánto de debo del dónde el en es está están este esta
    hacer hago hay la las le lo los me mi mis o para por puede puedo qué quién se si son su
    sus tu un una unas unos y yo`,
});
