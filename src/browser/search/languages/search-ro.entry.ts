import { stemmer } from '@orama/stemmers/romanian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `a care când ce cine cu cum de din e este eu în la o pe pentru pot sau să se sunt și un
    unde`,
});
