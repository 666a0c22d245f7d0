// What a text looks like when it has been read in the wrong code page.

/** The letters beyond ASCII of the languages that are written in Latin code pages. */
const ALPHABETS = Object.values({
  french: 'àâæçéèêëîïôœùûüÿ',
  german: 'äöüßé',
  spanish: 'áéíñóúü',
  catalan: 'àçéèíïòóúü',
  portuguese: 'áàâãçéêíóôõúü',
  italian: 'àéèìíòóù',
  dutch: 'áäéèëíïóöúü',
  danish: 'åæøéèóòô',
  finnish: 'åäöõüéšž',
  icelandic: 'áæðéíóöøúýþ',
  czech: 'áčďéěíňóřšťúůýž',
  slovak: 'áäčďéíĺľňóôŕšťúýž',
  polish: 'ąćęłńóśźż',
  hungarian: 'áéíóöőúüű',
  croatian: 'čćđšž',
  romanian: 'ăâîşţ',
  turkish: 'âçğıîöşûüi̇',
  lithuanian: 'ąčęėįšųūž',
  latvian: 'āčēģīķļņšūž',
});

/** Greek, Cyrillic, Hebrew, Arabic and Thai. */
const OTHER_ALPHABET = String.raw`[\u0370-\u06ff\u0e00-\u0e7f]`;
const OTHER_LETTER = new RegExp(OTHER_ALPHABET);
const OTHER_WORD = new RegExp(`${OTHER_ALPHABET}{2}`);
const ODDITY = new RegExp(
  [
    // No character, or one that nobody types.
    String.raw`[\uFFFD\x80-\x9f\p{Co}\uFF61-\uFF9Fƒ¤¦¨¯¸ˆ˜ˇ˘˙˛˝]`,
    // A sign that clings to a word from the wrong side, or stands inside one.
    String.raw`(?<=\p{L})[¡-¬®-³µ¶¹-¿×÷†‡‰‚„‹›\u2500-\u25a0](?=\p{L})|(?<=\p{L})[¡£¥¬±¶¼-¿‡‰]|[³¹¼-¾¬±¶](?=\p{L})`,
    // A run of signs.
    String.raw`[¡-©¬-³µ-¹¼-¿\u2500-\u25a0]{2}`,
    // Western vowels in the place of consonants, such as č and ć.
    String.raw`[èìæ](?=[aeiouáí])|(?<=[aeiou])[èæ](?=[kn]|$)`,
    // A capital after a small letter.
    String.raw`(?<=\p{Ll})(?!\p{ASCII})\p{Lu}|(?<=(?!\p{ASCII})\p{Ll})\p{Lu}`,
    // Latin words have an accent here and there, not on every letter.
    String.raw`(?<=[À-ž]{3})[À-ž]`,
    // Two alphabets in one word.
    String.raw`(?<=[a-zA-Z])${OTHER_ALPHABET}|${OTHER_ALPHABET}(?=[a-zA-Z])`,
    // A lone ideograph in a Latin word.
    String.raw`(?<=[a-zA-Z])[\u3000-\ufaff](?!\P{ASCII})|(?<!\P{ASCII})[\u3000-\ufaff](?=[a-zA-Z])`,
  ].join('|'),
  'gu',
);

/** The share of the accented letters that is left over by the language that fits best. Names may stray too. */
export function shareOfStrayLetters(text: string): number {
  const letters = text.toLowerCase().match(/[ß-öø-ž]/g) ?? [];
  const strays = ALPHABETS.map((alphabet) => letters.filter((letter) => !alphabet.includes(letter)).length);
  return Math.min(...strays) / Math.max(1, letters.length);
}

export function countOddities(text: string): number {
  // Letters of another alphabet that all stand alone are more likely Western words, such as à and é.
  const areAllAlone = OTHER_LETTER.test(text) && !OTHER_WORD.test(text);
  return (text.match(ODDITY)?.length ?? 0) + (areAllAlone ? 1 : 0);
}
