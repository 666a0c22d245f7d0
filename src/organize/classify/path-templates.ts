// `campaigns/{group}/` and the like.
import { InputError } from '../../problems/problems.js';
import { isPathInSource } from '../engine/relocation.js';

const VARIABLE = /\{([^{}|]*)(?:\|([^{}]*))?\}/g;
const BUILT_IN = /^(?:category|group|members|name|field:.+)$/;

export function checkTemplate(template: string, captures: string[]): void {
  for (const [, name = '', letterCase] of template.matchAll(VARIABLE)) {
    if (!BUILT_IN.test(name) && !captures.includes(name)) throw new InputError(`{${name}} is not a variable`);
    if (letterCase !== undefined && !['upper', 'lower'].includes(letterCase)) {
      throw new InputError(`after the bar of {${name}} comes "upper" or "lower"`);
    }
  }
  if (!isPathInSource(template.replace(VARIABLE, 'x').replace(/\/$/, ''))) {
    throw new InputError(`"${template}" is not a path inside the source`);
  }
}

/** Undefined if a variable has no value. */
export function fillTemplate(
  template: string,
  valueOf: (name: string) => string | undefined,
): string | undefined {
  let isComplete = true;
  const filled = template.replace(VARIABLE, (_, name: string, letterCase?: string) => {
    const value = valueOf(name) ?? '';
    isComplete &&= value !== '';
    return letterCase === 'upper'
      ? value.toUpperCase()
      : letterCase === 'lower'
        ? value.toLowerCase()
        : value;
  });
  return isComplete ? filled : undefined;
}
