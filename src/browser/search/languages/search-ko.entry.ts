import { provideLanguage } from '../language.js';

provideLanguage({
  commonCharacters: '은는을를',
  commonWords: '어떻게 무엇인가요 어디 언제 왜 하나요 합니까',
});
