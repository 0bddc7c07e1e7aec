/** `max`, `http` and `size` for `maxHTTP_size`. */
export function wordsOfName(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+\d*/gu) ?? []).map((word) => word.toLowerCase());
}
