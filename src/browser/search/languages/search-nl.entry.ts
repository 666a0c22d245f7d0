import { stemmer } from '@orama/stemmers/dutch';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `aan als bij dat de die dit door een en er heb hebben heeft het hoe ik in is je kan kun
    kunnen met mijn moet naar of om op te van voor waar waarom wanneer wat we welk welke wie
    worden wordt zijn`,
});
