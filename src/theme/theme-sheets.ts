// The built-in styles, whole and in two parts. The browser shares this module.

/** Templates and hand-written pages link to this one, and the user's sheet of this name replaces it. */
export const WHOLE_SHEET = 'ursa.css';
export const BASE_SHEET = 'ursa-base.css';
export const BLOCKS_SHEET = 'ursa-blocks.css';
