import { provideLanguage } from '../language.js';

provideLanguage({
  commonCharacters: 'のはがをにへでとか何',
  commonWords: 'する した して したい ます どう どこ いつ なぜ',
});
