import { stemmer } from '@orama/stemmers/german';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `aber als am an auch auf aus bei bin bis da das dass dem den der des die dies diese
    dieser du durch ein eine einem einen einer eines er es für gibt habe haben hat her hin ich ihr
    im in ist kann können man mein meine meinem meinen meiner mich mir mit muss nach oder
    sich sie sind soll über um und vom von wann war warum was welche welcher welches wenn
    wer werden wie wir wird wo zu zum zur`,
});
