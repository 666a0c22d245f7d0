import { stemmer } from '@orama/stemmers/swedish';
import { provideLanguage } from '../language.js';

provideLanguage({
  stem: stemmer,
  commonWords: `är att av de den det en ett för hur i jag kan man med min mina när och om på som till
    vad var varför vem vilka vilken`,
});
