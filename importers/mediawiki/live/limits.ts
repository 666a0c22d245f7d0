// What a wiki may cost us before we give up. docs/import-live-wiki.md states each of these.

export const MOST_REDIRECTS = 5;
export const LONGEST_SILENCE_MS = 90_000;
/** Below this pace, beyond the first minutes, an answer counts as one that never ends. */
export const SLOWEST_BYTES_A_SECOND = 1000;
export const GRACE_MS = 300_000;
/** MediaWiki cuts its results at 8 MiB, which JSON's escapes can multiply. */
export const LARGEST_ANSWER = 48_000_000;
export const LARGEST_FILE = 4_000_000_000;

export const DEFAULT_RETRIES = 6;
export const LONGEST_WAIT_SECONDS = 300;
/** The wiki turns us away while its copies of the database are further behind than this. */
export const MAXLAG_SECONDS = 5;

export const MOST_PAGES = 1_000_000;
export const MOST_REVISIONS = 10_000_000;
/** A list that goes on for so many answers with nothing new will never end. */
export const MOST_FRUITLESS_ANSWERS = 100;
/** The API takes no more titles or revisions at once. */
export const BATCH_SIZE = 50;
