import { provideLanguage } from '../language.js';

provideLanguage({ commonCharacters: '的是吗嗎呢了什么麼怎哪我', commonWords: '如何 可以' });
