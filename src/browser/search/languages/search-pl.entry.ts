import { provideLanguage } from '../language.js';

/** Of nouns, adjectives and the commonest forms of verbs, the longest first. */
const ENDING =
  /(?:owanie|owania|ować|ami|ach|ego|emu|ych|ich|ymi|imi|owi|iem|ać|ić|yć|eć|ów|om|em|ej|ym|im|ie|ia|iu|[aąeęiouy])$/;
const SHORTEST_STEM = 3;

provideLanguage({
  // The stemmers that we use have no Polish. This cuts endings, and misses a stem that changes.
  stem: (word) => word.slice(0, SHORTEST_STEM) + word.slice(SHORTEST_STEM).replace(ENDING, ''),
  commonWords: `a aby co czy czym dla dlaczego do gdzie i ile ja jak jaka jaki jakie jest kiedy kto
    który lub mi mogę moje mój można na o od po są się to w z za ze że`,
});
