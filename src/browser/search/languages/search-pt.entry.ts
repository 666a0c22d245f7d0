import { stemmer } from '@orama/stemmers/portuguese';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `a ao aos as com como da das de devo do dos e é em está eu faço fazer há me meu meus
    minha minhas na nas no nos o onde os ou para pode por porque posso quais qual quando
    quanto que quem são se seu sua um uma`,
});
