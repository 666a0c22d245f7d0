import type { PageHead } from '../page/parsed-page.js';

/** The base of parsed pages that hold their head, and fetch other parts when those are read. */
export class HeadedPage implements PageHead {
  readonly withheld: PageHead['withheld'];
  readonly settings: PageHead['settings'];
  readonly passwords: PageHead['passwords'];
  readonly openingHeading: PageHead['openingHeading'];
  readonly tags: PageHead['tags'];
  readonly inlineTags: PageHead['inlineTags'];

  constructor(
    head: PageHead,
    readonly hash: number,
  ) {
    this.withheld = head.withheld;
    this.settings = head.settings;
    this.passwords = head.passwords;
    this.openingHeading = head.openingHeading;
    this.tags = head.tags;
    this.inlineTags = head.inlineTags;
  }
}
