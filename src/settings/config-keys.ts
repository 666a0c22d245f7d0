// The keys that config.json may have. A test holds these lists to the code that reads them, and to the manual.

/** Only the config.json of the top folder is asked for these. */
export const SITE_KEYS = `
  name url flavor flavour lineBreaks showProperties words openMenuItems editUrl
  exclude whitelist onlyMarked audiences secretHeadings salt keepMetadata
  pictureSizes smallerPictures pictureViewer linkPreviews graph sortTables previousNext recentChanges socialTags`
  .trim()
  .split(/\s+/);

export const FOLDER_KEYS = `
  label title icon order weight sidebar_position nav_order lang encoding noSearch skipIndexing template
  password passwords secret hidden unlisted dg-hide draft publish published private public visibility dg-publish`
  .trim()
  .split(/\s+/);
