import { word } from '../words.js';
import { element } from './dom.js';

const NOTICE_MS = 1800;

/** Plain HTTP has no clipboard API, so there the text is selected and copied the old way. */
async function copy(code: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText((code.textContent ?? '').replace(/\n$/, ''));
    return true;
  } catch {
    getSelection()?.selectAllChildren(code);
    const isCopied = document.execCommand('copy');
    if (isCopied) getSelection()?.removeAllRanges();
    return isCopied;
  }
}

export function addCopyButton(box: HTMLElement, code: HTMLElement): void {
  const button = element('button', {
    type: 'button',
    className: 'icon-button copy-button',
    title: word('copyCode'),
    ariaLabel: word('copyCode'),
  });
  let timer: number | undefined;
  button.addEventListener('click', async () => {
    const isCopied = await copy(code);
    button.dataset.state = isCopied ? 'copied' : 'failed';
    button.ariaLabel = word(isCopied ? 'copied' : 'copyFailed');
    clearTimeout(timer);
    timer = setTimeout(() => {
      delete button.dataset.state;
      button.ariaLabel = word('copyCode');
    }, NOTICE_MS);
  });
  box.append(button);
}
