import { stemmer } from '@orama/stemmers/french';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `à ai au aux avec c ce ces cette combien comment d dans de des dois du elle en est et
    faire faut il ils j je l la le les leur m ma me mes mon ne nous on ou où par peut peux
    pour pourquoi puis qu quand que quel quelle quelles quels qui quoi s sa se ses son sont
    sur un une vous y`,
});
