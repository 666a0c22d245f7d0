// Every word that the theme shows to readers. The other languages translate this table.
import type { Wording } from './wording.js';

export const ENGLISH = {
  // Around the page
  skipToText: 'Skip to the text',
  menu: 'Menu',
  siteMenu: 'Site',
  breadcrumbs: 'Breadcrumbs',
  onThisPage: 'On this page',
  darkColours: 'Dark colours',
  backlinks: 'Links to this page',
  showMore: 'Show more',
  andMore: 'And {count} more.',
  close: 'Close',

  // The menu
  menuEarlier: '{count} earlier…',
  menuMore: '{count} more…',
  menuFailed: 'Could not load. Try again',
  pagesIn: 'Pages in {folder}',

  // Generated pages
  contents: 'Contents',
  tags: 'Tags',
  notFound: 'Page not found',
  notFoundText: 'There is no page at this address.',
  tryFrontPage: 'Try the {link}.',
  frontPage: 'front page',
  pageMoved: 'This page has moved to {link}.',

  // Pictures, previews and finding the way
  copyCode: 'Copy the code',
  copied: 'Copied',
  copyFailed: 'Could not copy',
  picture: 'Picture',
  sortBy: 'Sort by {column}',
  graph: 'Pages around this one',
  graphLoading: 'Following the links…',
  graphEmpty: 'No other page is linked with this one.',
  graphShortened: 'There are more linked pages than fit here.',
  pageTurn: 'Previous and next page',
  previousPage: 'Previous',
  nextPage: 'Next',
  editPage: 'Edit this page',
  recentChanges: 'Recent changes',

  // In a page's text
  taskDone: 'Done',
  taskToDo: 'To do',
  calloutNote: 'Note',
  calloutAbstract: 'Abstract',
  calloutSummary: 'Summary',
  calloutInfo: 'Info',
  calloutTodo: 'Todo',
  calloutTip: 'Tip',
  calloutHint: 'Hint',
  calloutImportant: 'Important',
  calloutSuccess: 'Success',
  calloutQuestion: 'Question',
  calloutHelp: 'Help',
  calloutWarning: 'Warning',
  calloutCaution: 'Caution',
  calloutAttention: 'Attention',
  calloutFailure: 'Failure',
  calloutDanger: 'Danger',
  calloutError: 'Error',
  calloutBug: 'Bug',
  calloutExample: 'Example',
  calloutQuote: 'Quote',

  // Search
  search: 'Search',
  searchThisSite: 'Search this site',
  searchNeedsScript: 'Search needs JavaScript.',
  searchHint: 'Type to search titles, headings and text.',
  searching: 'Searching…',
  searchFailed: 'Search could not be loaded. Check your connection and reload the page.',
  results: 'Results',
  noResults: 'No results for {query}.',
  found: { one: '{count} page.', other: '{count} pages.' },
  foundWithEveryWord: { one: '{count} page with every word.', other: '{count} pages with every word.' },
  foundWithSomeWords: {
    one: '{count} page with some of the words.',
    other: '{count} pages with some of the words.',
  },
  foundSoFar: { one: '{count} page so far.', other: '{count} pages so far.' },
  without: 'Without {query}',
  searchedFor: 'Searched for {query}.',
  addLetters: 'Add letters to {query} to find more.',
  quoted: '“{text}”',
  keyChoose: 'choose',
  keyOpen: 'open',

  // Queries, canvases and diagrams
  pageCount: { one: '{count} page', other: '{count} pages' },
  queryPage: 'Page',
  queryIsEmpty: 'No pages match.',
  viewNotShown: 'This view cannot be shown here.',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  zoomToFit: 'Show all',
  fullScreen: 'Full screen',
  canvasHelp: 'Canvas. The arrow keys move it, plus and minus zoom, and zero shows all.',
  diagramFailed: 'This diagram could not be drawn.',

  // Locks and secrets
  locked: 'This page is locked.',
  password: 'Password',
  unlock: 'Unlock',
  rememberMe: 'Remember me on this device',
  unlocking: 'Unlocking…',
  unlockNeedsScript: 'Unlocking needs JavaScript.',
  wrongPassword: 'That password is wrong.',
  lockAgain: 'Lock again',
  unlockIntro: 'Unlock this site',
  openSecrets: 'Open secrets',
  openMoreSecrets: 'Open more secrets',
  lockSite: 'Lock this site',
  viewAsOthers: 'See the site as others do',
  secretPage: 'Locked page',
  readAs: 'Read as',
  everyone: 'Everyone',
  secretsFailed:
    'The locked parts of this site could not be loaded. Check your connection and reload the page.',
  unlockNeedsStorage: 'Unlocking needs your browser to allow this site to store data.',
  pageChanged: 'This page has changed. Please reload it.',
  pageDamaged: 'The password is right, but this page is damaged.',
  unlockFailed: 'The unlocking script could not be loaded. Try this page over HTTPS.',
} satisfies Record<string, Wording>;

export type WordKey = keyof typeof ENGLISH;
export type WordTable = Record<WordKey, Wording>;
export type Translation = Partial<WordTable>;
