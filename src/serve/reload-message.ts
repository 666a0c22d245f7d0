// What `ursa serve` tells open pages.

export interface LiveMessage {
  /** Names the state of the output; it changes with every build that writes something. */
  version: string;
  /** What a page that shows an older version must do. */
  action: 'reload' | 'swap-styles';
  /** Output files that this build's errors may have cost. */
  withheld: string[];
  errors: string[];
}

/** No file of the site can stand in the way of these, since dot files are never served. */
export const LIVE_RELOAD_URL = '/.ursa/live-reload.js';
export const EVENTS_URL = '/.ursa/events';
export const AUDIENCES_URL = '/.ursa/audiences.json';
