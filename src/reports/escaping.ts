/** Keeps the user's text as text, wherever it is shown. */

/** Shows control characters, and those that reorder text, as escapes. A terminal or a page then cannot act on them. */
export function inert(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** A notification in VS Code makes a link of `[text](target)`, and the target may be a command. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

/** The same for a line of a diff. Tabs, form feeds and a closing carriage return stay, so that it applies. */
export function inertLine(line: string): string {
  return line.replace(/[^\t\f\r]+|\r(?!$)/g, inert);
}

/** A quick pick draws `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}
