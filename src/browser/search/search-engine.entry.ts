// public/search-engine.js, which the launcher and the search page load.
import { whenPageIsFinal } from '../secrets/api.js';
import { SearchDialog } from './dialog.js';
import { startSearchPage } from './search-page.js';
import './search.css';
import './dialog.css';
import './search-page.css';

const root = new URL('..', (document.currentScript as HTMLScriptElement).src);

whenPageIsFinal(() => {
  const page = document.getElementById('ursa-search-page');
  const dialog = document.querySelector<HTMLDialogElement>('#ursa-search-dialog');
  if (page) startSearchPage(page, root);
  else if (dialog) new SearchDialog(dialog, root);
});
