// Reads and checks a rule file, with the files that it extends.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { packageFile } from '../../disk/package-files.js';
import { describeError, formatProblem, InputError, Refusal, warning } from '../../problems/problems.js';
import { decodeText } from '../../encoding/decode.js';
import { isMapping, lineOfKey, type Properties } from '../../settings/properties.js';
import { parseYaml } from '../../settings/yaml.js';
import { checkKeys, compileCondition, compilePattern, patternList, type Condition } from './conditions.js';
import { checkTemplate } from './path-templates.js';
import { PRESETS } from './presets.js';

export interface Kind {
  name: string;
  /** What the plan calls it. Several kinds can share one. */
  type: string;
  description: string;
  signals: { holds: Condition; weight: number }[];
  /** It is tried only where no other kind is likely. */
  isFallback: boolean;
  /** The pages around it form a group. */
  isHub: boolean;
}

export interface Place {
  holds: Condition;
  /** `keep`, `delete`, `review` or a path template. */
  to: string;
}

export interface Rules {
  kinds: Map<string, Kind>;
  /** By kind or type. */
  places: Map<string, Place[]>;
  /** Patterns whose first group gives a variable its value. */
  captures: Map<string, RegExp>;
  ignoredCategories: RegExp[];
}

/** Types that need no signals: they are facts. */
const BUILT_IN_TYPES = ['empty', 'redirect', 'duplicate'];
const RULES_FORMAT = 1;
const DEEPEST_EXTENSION = 10;

function mappingAt(value: unknown, what: string): Properties {
  if (value === undefined || value === null) return {};
  if (!isMapping(value)) throw new InputError(`${what} needs "key: value" lines`);
  return value;
}

function readSignal(value: unknown): Kind['signals'][number] {
  const signal = mappingAt(value, 'a signal');
  // YAML leaves 0.50 as text, since it would not print back the same.
  const weight = Number(signal.weight);
  if (!(Math.abs(weight) <= 1)) throw new InputError('each signal needs a "weight" from -1 to 1');
  return { holds: compileCondition(signal, ['weight']), weight };
}

/** A kind that is there already gains the signals. */
function readKind(name: string, value: unknown, earlier: Kind | undefined): Kind {
  const kind = mappingAt(value, 'a kind');
  checkKeys(kind, ['type', 'description', 'signals', 'fallback', 'hub']);
  return {
    name,
    type: String(kind.type ?? earlier?.type ?? name),
    description: String(kind.description ?? earlier?.description ?? ''),
    signals: [...(earlier?.signals ?? []), ...[kind.signals ?? []].flat(3).map(readSignal)],
    isFallback: Boolean(kind.fallback ?? earlier?.isFallback),
    isHub: Boolean(kind.hub ?? earlier?.isHub),
  };
}

function readPlaces(name: string, value: unknown, rules: Rules): Place[] {
  const isKnown = [...rules.kinds.values()].some((kind) => kind.name === name || kind.type === name);
  if (!isKnown && !BUILT_IN_TYPES.includes(name)) throw new InputError('there is no such kind or type');
  return [value].flat().map((item) => {
    const place = isMapping(item) ? item : { to: item };
    if (typeof place.to !== 'string')
      throw new InputError('each place needs a "to" (put one that starts with { in quotes)');
    checkTemplate(place.to, [...rules.captures.keys()]);
    return { holds: compileCondition(place, ['to']), to: place.to };
  });
}

function addFile(rules: Rules, file: string, text: string, depth: number): void {
  const content = mappingAt(parseYaml(text)[0], 'a rule file');
  if (Object.keys(content).length === 0) throw new InputError('there are no rules in it');
  checkKeys(content, ['format', 'extends', 'shared', 'ignoreCategories', 'captures', 'kinds', 'places']);
  if (Number(content.format ?? RULES_FORMAT) !== RULES_FORMAT)
    throw new InputError('these rules need a newer Ursa');
  if (depth > DEEPEST_EXTENSION) throw new InputError('rule files extend each other in a circle');
  if (content.extends !== undefined) addRules(rules, String(content.extends), dirname(file), depth + 1);
  if (content.ignoreCategories)
    rules.ignoredCategories.push(compilePattern(patternList(content.ignoreCategories), 'anywhere'));

  const eachOf = (section: string, read: (name: string, value: unknown) => void): void => {
    for (const [name, value] of Object.entries(mappingAt(content[section], `"${section}"`))) {
      try {
        read(name, value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const start = lineOfKey(text, section);
        const rest = text.split('\n').slice(start).join('\n');
        throw new InputError(
          `${section}, ${name}: ${error.message}`,
          lineOfKey(rest, name.replace(/[^\w -]/g, '.'), start + 1),
        );
      }
    }
  };
  eachOf('captures', (name, value) =>
    rules.captures.set(name, compilePattern(patternList(value), 'anywhere')),
  );
  eachOf('kinds', (name, value) => rules.kinds.set(name, readKind(name, value, rules.kinds.get(name))));
  eachOf('places', (name, value) => rules.places.set(name, readPlaces(name, value, rules)));
}

function addRules(rules: Rules, name: string, folder: string, depth: number): void {
  const preset = packageFile(`src/organize/presets/${name}.yml`);
  const file = /^[a-z-]+$/.test(name) && existsSync(preset) ? preset : resolve(folder, name);
  if (!existsSync(file)) {
    throw new Refusal(
      `${name}: there is no such rule file or preset. The presets are ${PRESETS.join(', ')}.`,
    );
  }
  try {
    addFile(rules, file, decodeText(readFileSync(file)), depth);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      formatProblem(
        warning(name, describeError(error), error instanceof InputError ? error.line : undefined),
      ),
    );
  }
}

/** `name` is a preset's, or a file's path. */
export function loadRules(name: string): Rules {
  const rules: Rules = { kinds: new Map(), places: new Map(), captures: new Map(), ignoredCategories: [] };
  addRules(rules, name, '.', 0);
  return rules;
}
