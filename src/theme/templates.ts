import { once } from '../algorithms/memoize.js';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import {
  describeError,
  failureFrom,
  InputError,
  MustBuildAgain,
  type Problem,
} from '../problems/problems.js';
import { extensionOf, withoutExtension, type SourcePath } from '../names/paths.js';
import { decodeText } from '../encoding/decode.js';
import { describeFile } from '../source/source-file.js';
import { compile, createEngine, type Engine } from './handlebars.js';
import { loadHelper } from './helper-files.js';
import { builtInTheme, HANDLEBARS_EXTENSIONS, type ThemeFile, type ThemeFiles } from './theme-files.js';
import { fillUrsaTemplate } from './placeholder-template.js';
import type { TemplateContext } from './template-context.js';

export interface Template {
  file: ThemeFile;
  /** No code of the user's runs in it, so it reads only `ursa`. */
  isWhollyBuiltIn: boolean;
  /** Whether the user's templates or helpers name a variable. The costly ones are made only then. */
  mentions(word: string): boolean;
  /** Throws an InputError that names the template and its line. */
  render(context: TemplateContext): string;
}

/** Any other ending could be a page, which a template would publish as it is. */
const TEMPLATE_EXTENSIONS = [...HANDLEBARS_EXTENSIONS, '.html', '.htm'];

function shownName(file: ThemeFile): string {
  return relative('.', String(file.location)).replaceAll('\\', '/');
}

function readText(file: ThemeFile): string {
  return decodeText(readFileSync(file.location));
}

/** A placeholder such as ${menu} counts as one word. */
function wordsIn(code: string): string[] {
  return code.match(/\$\{\w+\}|\w+/g) ?? [];
}

function wordsOf(file: ThemeFile): string[] {
  try {
    return wordsIn(readText(file));
  } catch {
    // Rendering reports the unreadable template.
    return [];
  }
}

/** Names the innermost template or partial that failed. */
function guarded<Args extends unknown[]>(
  file: ThemeFile,
  prepare: () => (...args: Args) => string,
): (...args: Args) => string {
  let render: ((...args: Args) => string) | undefined;
  return (...args) => {
    try {
      render ??= prepare();
      return render(...args);
    } catch (error) {
      if (error instanceof InputError || error instanceof MustBuildAgain) throw error;
      const lines = describeError(error).split('\n');
      const syntaxLine = /^(?:Parse|Lexical) error on line (\d+)/.exec(lines[0] ?? '')?.[1];
      const line = syntaxLine ?? (error as { lineNumber?: number } | undefined)?.lineNumber;
      const reason = syntaxLine ? `bad Handlebars near "${lines[1]}"` : lines[0];
      throw new InputError(`template ${shownName(file)}${line ? `:${line}` : ''}: ${reason}`);
    }
  };
}

export class Templates {
  readonly problems: Problem[] = [];
  private engine: Engine | undefined;
  private readonly loaded = new Map<string, Template>();
  /** The text of the user's partials and helpers, which any template may call. */
  private sharedCode = '';

  /** The default template with none of the user's partials or helpers. */
  readonly builtIn = once((): Template => new Templates(builtInTheme(), this.source, this.probe).standard());

  private constructor(
    readonly files: ThemeFiles,
    private readonly source: string,
    /** Told of each place where a template is sought by its path. */
    private readonly probe: (location: string) => void,
  ) {}

  static async load(
    files: ThemeFiles,
    source: string,
    probe: (location: string) => void,
  ): Promise<Templates> {
    const templates = new Templates(files, source, probe);
    for (const [name, file] of [...files.partials, ...files.helpers].filter(
      ([, { isBuiltIn }]) => !isBuiltIn,
    )) {
      try {
        const code = readText(file);
        templates.sharedCode += code;
        if (files.helpers.get(name) === file)
          templates.handlebars().registerHelper(name, await loadHelper(file, code));
      } catch (error) {
        templates.problems.push(failureFrom(shownName(file), error, 'pages that use it are withheld'));
      }
    }
    return templates;
  }

  private handlebars(): Engine {
    if (this.engine) return this.engine;
    const engine = createEngine();
    for (const [name, file] of this.files.partials) {
      engine.registerPartial(
        name,
        guarded(file, () => compile(engine, readText(file), file.isBuiltIn)),
      );
    }
    return (this.engine = engine);
  }

  /** Where the user has no templates, a page that names one was written for another tool. */
  get hasOwn(): boolean {
    return [...this.files.templates.values()].some(({ isBuiltIn }) => !isBuiltIn);
  }

  /** The template of this library name, or else `default`, which always exists. */
  standard(name = 'default'): Template {
    const { templates } = this.files;
    const file = templates.get(name) ?? templates.get('default');
    return this.open(file as ThemeFile);
  }

  /** What front matter asks for: a library name, or a path from the page, the source or the current folder. */
  named(name: string, folder: SourcePath): Template | undefined {
    const isPath = TEMPLATE_EXTENSIONS.includes(extensionOf(name));
    if (isPath) {
      for (const location of [join(this.source, folder, name), join(this.source, name), resolve(name)]) {
        this.probe(location);
        if (existsSync(location)) return this.open({ ...describeFile(name, location), isBuiltIn: false });
      }
    }
    const libraryName = isPath ? withoutExtension(name) : name;
    const file = this.files.templates.get(libraryName === 'default-template' ? 'default' : libraryName);
    return file && this.open(file);
  }

  open(file: ThemeFile): Template {
    const location = String(file.location);
    const template = this.loaded.get(location) ?? this.create(file);
    this.loaded.set(location, template);
    return template;
  }

  private create(file: ThemeFile): Template {
    const words = new Set([...wordsIn(this.sharedCode), ...(file.isBuiltIn ? [] : wordsOf(file))]);
    return {
      file,
      isWhollyBuiltIn: file.isBuiltIn && this.sharedCode === '',
      mentions: (word) => words.has(word),
      render: guarded<[TemplateContext]>(file, () => {
        const text = readText(file);
        const isHtml = !HANDLEBARS_EXTENSIONS.includes(extensionOf(file.path));
        const isUrsaStyle = isHtml && (text.includes('${body}') || !text.includes('{{'));
        return isUrsaStyle
          ? (context) => fillUrsaTemplate(text, context)
          : compile(this.handlebars(), text, file.isBuiltIn);
      }),
    };
  }
}
