import { settleDirections } from '../directions.js';
import { answerAsFrame, isFrameOfReader } from '../neighbours/framed.js';
import { whenPageIsFinal } from '../secrets/api.js';
import { offerAids, setUpAids } from './aid-triggers.js';
import { setUpColourScheme } from './colour-scheme.js';
import { fillContents, followScroll } from './contents.js';
import { enhance, prepareForPrint } from './enhance.js';
import { setUpMenu } from './menu.js';
import { followOldFragment } from './old-fragment.js';
import { setUpPopover } from './popovers.js';

const root = new URL('..', (document.currentScript as HTMLScriptElement).src).href;

/** For the page's text, and for each part of it that is unlocked later. */
function prepareText(text: HTMLElement): void {
  settleDirections(text);
  enhance(text);
  offerAids(text);
}

function setUpPage(): void {
  // A user's partials may leave out any of these.
  const menu = document.querySelector<HTMLElement>('#nav-main[data-top]');
  const contents = document.getElementById('ursa-contents');
  const main = document.querySelector('main');

  for (const popover of document.querySelectorAll<HTMLElement>('#ursa-sidebar, #ursa-contents')) {
    setUpPopover(popover);
  }
  if (main) prepareText(main);
  if (main) setUpAids(main);
  if (main) followOldFragment(main);
  if (menu) void setUpMenu(menu, root);
  const findHeadings = contents && followScroll(contents);

  document.addEventListener('ursa:unlocked', ({ target }) => {
    prepareText(target as HTMLElement);
    if (contents) fillContents(contents, target as HTMLElement);
    findHeadings?.();
  });

  // Under the 404 page's <base>, a link to a fragment would leave the page.
  if (document.querySelector('base')) {
    for (const link of document.querySelectorAll<HTMLAnchorElement>('a[href^="#"]')) {
      link.href = new URL(link.hash, location.href).href;
    }
  }
}

if (isFrameOfReader()) answerAsFrame();
else {
  setUpColourScheme();
  prepareForPrint();
  whenPageIsFinal(setUpPage);
}
