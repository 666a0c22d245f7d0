import type { Translation } from './english.js';
import ar from './tables/ar.js';
import de from './tables/de.js';
import es from './tables/es.js';
import fr from './tables/fr.js';
import it from './tables/it.js';
import ja from './tables/ja.js';
import ko from './tables/ko.js';
import nl from './tables/nl.js';
import pl from './tables/pl.js';
import pt from './tables/pt.js';
import ru from './tables/ru.js';
import uk from './tables/uk.js';
import zhHant from './tables/zh-hant.js';
import zh from './tables/zh.js';

export const TRANSLATIONS: Record<string, Translation> = {
  en: {},
  ar,
  de,
  es,
  fr,
  it,
  ja,
  ko,
  nl,
  pl,
  pt,
  ru,
  uk,
  zh,
  'zh-hant': zhHant,
};
