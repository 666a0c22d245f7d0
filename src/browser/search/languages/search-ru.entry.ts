import { stemmer } from '@orama/stemmers/russian';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `а бы в вы где для до если есть же за зачем и из или к как какая какие какой когда кто ли
    мне могу можно мои мой моя мы на нужно о об от по почему при с сколько такое то у что
    чтобы это я`,
});
