import { emptyFacts, type Facts } from '../page/parsed-page.js';
import type { Properties } from '../settings/properties.js';

/** These name what is private, or open it. */
const PRIVATE_SETTING = /^\s*(?:exclude|white[\s_-]?list|audiences|secret[\s_-]?headings|salt)\s*$/i;

/** What is public of a locked page. It is built up from nothing, so a new kind of fact starts out secret. */
export function factsOfLockedPage({ settings, openingHeading, needs }: Facts): Facts {
  const { title, aliases, addresses, template, isSnippet } = settings;
  const nothing = emptyFacts();
  return {
    ...nothing,
    settings: { ...nothing.settings, title, aliases, addresses, template, isSnippet },
    openingHeading,
    needs,
  };
}

/** A folder's settings as templates may see them. */
export function shownSettings(properties: Properties): Properties {
  return Object.fromEntries(Object.entries(properties).filter(([key]) => !PRIVATE_SETTING.test(key)));
}
