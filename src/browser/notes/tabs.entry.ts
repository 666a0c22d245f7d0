// Shows one of a set of tabs at a time.
import { element } from '../theme/dom.js';

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function makeTabs(set: Element): void {
  const tabs = [...set.querySelectorAll(':scope > .tab')];
  const buttons = tabs.map((tab) => {
    const title = tab.querySelector('.tab-title')?.textContent ?? '';
    tab.role = 'tabpanel';
    tab.ariaLabel = title;
    return element('button', { type: 'button', role: 'tab' }, title);
  });
  const choose = (chosen: number): void => {
    tabs.forEach((tab, at) => tab.classList.toggle('chosen', at === chosen));
    buttons.forEach((button, at) => {
      button.ariaSelected = String(at === chosen);
      button.tabIndex = at === chosen ? 0 : -1;
    });
  };

  buttons.forEach((button, at) => {
    button.addEventListener('click', () => choose(at));
    button.addEventListener('keydown', ({ key }) => {
      const step = (STEPS[key] ?? 0) * (set.matches(':dir(rtl)') ? -1 : 1);
      if (step === 0) return;
      const next = (at + step + tabs.length) % tabs.length;
      choose(next);
      buttons[next]?.focus();
    });
  });
  set.prepend(element('div', { className: 'tab-list', role: 'tablist' }, ...buttons));
  const marked = tabs.findIndex((tab) => tab.matches('.chosen'));
  choose(Math.max(0, marked));
}

/** A link may lead into a tab that is not shown. */
function showTarget(): void {
  const target = document.querySelector(':target');
  for (let tab = target?.closest('.tab'); tab; tab = tab.parentElement?.closest('.tab')) {
    const [list, ...tabs] = tab.parentElement?.children ?? [];
    list?.querySelectorAll('button')[tabs.indexOf(tab)]?.click();
  }
  if (target?.closest('.tab')) target.scrollIntoView();
}

// In a locked page this runs once the text is there.
document.querySelectorAll('.tabs:has(> .tab:first-child)').forEach(makeTabs);
addEventListener('load', showTarget);
addEventListener('hashchange', showTarget);
