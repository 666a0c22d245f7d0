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
