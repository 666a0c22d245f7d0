// Ursa runs no Lua. But many wikis copied Wikipedia's modules for infoboxes and navigation boxes,
// and what those show follows from their numbered parameters.

/** The value of a parameter, or ''. */
type Parameter = (name: string) => string;
/** `numbers` are those that end the parameters' names, in rising order. */
type Module = (parameter: Parameter, numbers: string[]) => string;

const wideRow = (tag: string, content: string): string =>
  content && `<tr><${tag} colspan="2">\n${content}\n</${tag}></tr>`;

function labelledRow(label: string, value: string): string {
  return label && value ? `<tr><th>${label}</th><td>\n${value}\n</td></tr>` : wideRow('td', value);
}

const infobox: Module = (parameter, numbers) => {
  const each = (rowsFor: (number: string) => string): string => ['', ...numbers].map(rowsFor).join('');
  const picture = (number: string): string => {
    const image = parameter(`image${number}`);
    return wideRow('td', image && [image, parameter(`caption${number}`)].filter(Boolean).join('<br>'));
  };
  const fact = (number: string): string => {
    const value = parameter(`data${number}`);
    return (
      wideRow('th', parameter(`header${number}`)) || labelledRow(value && parameter(`label${number}`), value)
    );
  };
  const rows = [
    wideRow('th', parameter('title')),
    wideRow('th', parameter('above')),
    each((number) => wideRow('td', parameter(`subheader${number}`))),
    each(picture),
    each(fact),
    wideRow('td', parameter('below')),
  ];
  return `<table class="infobox">${rows.join('')}</table>`;
};

const navbox: Module = (parameter, numbers) => {
  const isChild = ['child', 'subgroup'].includes(parameter('border') || parameter('1'));
  const rows = [
    wideRow('th', parameter('title')),
    wideRow('td', parameter('above')),
    ...numbers.map((number) => {
      const list = parameter(`list${number}`);
      return labelledRow(list && parameter(`group${number}`), list);
    }),
    wideRow('td', parameter('below')),
  ];
  return `<table class="${isChild ? 'navbox-subgroup' : 'navbox'}">${rows.join('')}</table>`;
};

const infoboxImage: Module = (parameter) => {
  const image = parameter('image');
  return image === '' || /[[<\p{Cc}]/u.test(image)
    ? image
    : `[[File:${image.replace(/^(?:file|image):/i, '')}]]`;
};

/** By module and function. The last only warns editors. */
const MODULES: Record<string, { draw: Module; sign: RegExp }> = {
  'infobox|infobox': { draw: infobox, sign: /^data\d+$/ },
  'infobox|infoboxtemplate': { draw: infobox, sign: /^data\d+$/ },
  'navbox|navbox': { draw: navbox, sign: /^list\d+$/ },
  'infoboximage|infoboximage': { draw: infoboxImage, sign: /^image$/ },
  'check for unknown parameters|check': { draw: () => '', sign: /^unknown$/ },
};

/** Undefined for another module, and for one of the same name that takes other parameters. */
export function standardModule(
  module: string,
  name: string,
  parameters: ReadonlyMap<string, () => string>,
): string | undefined {
  const known = MODULES[`${module}|${name}`.toLowerCase().replaceAll('_', ' ')];
  const names = [...parameters.keys()];
  if (!known || !names.some((given) => known.sign.test(given))) return undefined;
  const numbers = new Set(names.flatMap((given) => /(?<=\D)\d{1,4}$/.exec(given) ?? []));
  const parameter: Parameter = (wanted) => parameters.get(wanted)?.().trim() ?? '';
  return known.draw(
    parameter,
    [...numbers].sort((a, b) => Number(a) - Number(b)),
  );
}
