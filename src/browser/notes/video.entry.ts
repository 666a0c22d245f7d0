// Puts a video site's player in the place of its link, and asks that site for nothing until then.
import { element } from '../theme/dom.js';

function play(event: MouseEvent): void {
  const link =
    event.target instanceof Element && event.target.closest<HTMLElement>('a.video-link[data-player]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const player = element('iframe', {
    className: 'video-player',
    src: link.dataset.player,
    title: link.textContent ?? '',
    allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
    referrerPolicy: 'strict-origin-when-cross-origin',
  });
  link.replaceWith(player);
  player.focus();
}

// Players want to know the site that shows them, and a file has none. There the link stays a link.
if (location.protocol !== 'file:') document.addEventListener('click', play);
