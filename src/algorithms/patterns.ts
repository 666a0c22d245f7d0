/** Matches a whole text that is one of the choices. Each is a pattern, and white space parts them. */
export function oneOf(choices: string, flags = ''): RegExp {
  return new RegExp(`^(?:${choices.trim().split(/\s+/).join('|')})$`, flags);
}
