// Language tags such as de, pt-BR and zh-Hant-TW.

const TAG = /^([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?:[-_][a-z\d]{1,8})*$/i;
const TRADITIONAL_REGIONS = /^zh-(?:tw|hk|mo)$/;

/** Its language, script and region, in lower case. Undefined for what is no tag. */
export function plainTag(lang: string): string | undefined {
  return TAG.exec(lang.trim())?.slice(1).filter(Boolean).join('-').toLowerCase();
}

/** The codes that a plain tag's words may be listed under, the widest first. */
export function codesOf(tag: string): string[] {
  const parts = tag.split('-');
  const codes = parts.map((_, at) => parts.slice(0, at + 1).join('-'));
  return TRADITIONAL_REGIONS.test(tag) ? ['zh', 'zh-hant', tag] : codes;
}
