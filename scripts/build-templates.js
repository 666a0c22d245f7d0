// Compiles the built-in theme ahead of time, so that most builds never load Handlebars' compiler.
import { readFileSync } from 'node:fs';
import Handlebars from 'handlebars';

/** Handlebars guards each look-up against prototypes. Our own templates name only plain data, and go direct. */
class DirectCompiler extends Handlebars.JavaScriptCompiler {
  compiler = DirectCompiler;

  nameLookup(parent, name) {
    return [parent, `[${JSON.stringify(name)}]`];
  }
}

const compiler = Handlebars.create();
compiler.JavaScriptCompiler = DirectCompiler;

/** A module that maps each template's text to its compiled form. An edited template simply is not found. */
export function precompiledTemplates(files) {
  // With only known helpers, a user's helper called "title" cannot stand in for the theme's {{title}}.
  const options = { preventIndent: true, knownHelpersOnly: true, knownHelpers: { ne: true, ursaWord: true } };
  const entries = files.map((file) => {
    const text = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
    // Keeping up @index and its like costs time in every loop, and only partials and ursaWord want the data.
    const data = /\{\{>|@|ursaWord/.test(text);
    return `[${JSON.stringify(text)}, ${compiler.precompile(text, { ...options, data })}]`;
  });
  return `module.exports = new Map([${entries.join(',\n')}]);\n`;
}
