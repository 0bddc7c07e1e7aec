/** The user's text inside a regular expression that has no `u` flag. */

export function escaped(text: string): string {
  return text.replace(/\W/g, '\\$&');
}

/** The pattern of a name that is no part of a longer one. */
export function wholeName(name: string): string {
  return `(?<![\\w$])${escaped(name)}(?![\\w$])`;
}
