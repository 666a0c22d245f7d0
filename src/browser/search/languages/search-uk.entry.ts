import { stemmer } from '@orama/stemmers/ukrainian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `а або в ви від де для до є з за і із й коли мені ми мій мої можна можу моя на навіщо по
    при про скільки та таке у хто це чи чому що щоб я як яка який які якщо`,
});
