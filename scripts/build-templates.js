// Compiles the built-in theme ahead of time, so that most builds never load Handlebars' compiler.
import { readFileSync } from 'node:fs';
import Handlebars from 'handlebars';

/** What the blocks below call. A list is empty, as in Handlebars' own `#if`, where it has no item. */
const PRELUDE = `
const isFilled = (value) => (Array.isArray(value) ? value.length > 0 : Boolean(value));
function each(items, block, container, helpers, partials, data) {
  let html = '';
  for (const item of items ?? []) html += block(container, item, helpers, partials, data);
  return html;
}
const within = (value, block, ...tools) => each(isFilled(value) ? [value] : [], block, ...tools);
`;

const TOOLS = 'container, helpers, partials, data';
const run = (block) => (block ? `${block}(container, depth0, helpers, partials, data)` : '""');

const BLOCKS = {
  if: (value, body, otherwise) => ['(isFilled(', value, `) ? ${run(body)} : ${run(otherwise)})`],
  unless: (value, body, otherwise) => BLOCKS.if(value, otherwise, body),
  each: (value, body, otherwise) => !otherwise && ['each(', value, `, ${body}, ${TOOLS})`],
  with: (value, body, otherwise) => !otherwise && ['within(', value, `, ${body}, ${TOOLS})`],
};

/**
 * Handlebars guards each look-up against prototypes, and runs each block through a helper, which takes
 * a third of the time that making a page does. Our own templates name only plain data, and go direct.
 */
class DirectCompiler extends Handlebars.JavaScriptCompiler {
  compiler = DirectCompiler;

  nameLookup(parent, name) {
    return [parent, `[${JSON.stringify(name)}]`];
  }

  programExpression(guid) {
    return `blocks[${this.environment.children[guid].index}]`;
  }

  /** No variable that they name is a function. */
  resolvePossibleLambda() {}

  invokePartial(_isDynamic, name) {
    this.setupParams(name, 1, []);
    this.push(`partials[${JSON.stringify(name)}](depth0, { partials, data })`);
  }

  invokeKnownHelper(paramSize, name) {
    const params = [];
    const { hash, fn, inverse } = this.setupParams(name, paramSize, params);
    if (!fn)
      return this.push(
        this.source.functionCall(`helpers.${name}`, '', [...params, ['{hash:', hash, ',data}']]),
      );
    const [body, otherwise] = [fn, inverse].map((block) => block !== 'container.noop' && block);
    const code = BLOCKS[name]?.(params[0], body, otherwise);
    if (!code) throw new Error(`The built-in theme cannot use this kind of {{#${name}}}.`);
    return this.push(code);
  }
}

const compiler = Handlebars.create();
compiler.JavaScriptCompiler = DirectCompiler;

/** Direct blocks keep no `@index`, no outer context and no block parameters. */
const NOT_KEPT = /\{\{[^}]*(?:@(?!root\b)|\.\.\/| as \|)/;

/** A module that maps each template's text to its compiled form. An edited template simply is not found. */
export function precompiledTemplates(files) {
  // With only known helpers, a user's helper called "title" cannot stand in for the theme's {{title}}.
  const options = { preventIndent: true, knownHelpersOnly: true, knownHelpers: { ne: true, ursaWord: true } };
  const entries = files.map((file) => {
    const text = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
    if (NOT_KEPT.test(text)) throw new Error(`${file}: the built-in theme cannot use ${NOT_KEPT.exec(text)}`);
    const compiled = `(() => {
      const blocks = ${compiler.precompile(text, options)};
      return (context, engine, partials, data) => blocks.main(engine, context, engine.helpers, partials, data);
    })()`;
    return `[${JSON.stringify(text)}, ${compiled}]`;
  });
  return `${PRELUDE}\nmodule.exports = new Map([${entries.join(',\n')}]);\n`;
}
