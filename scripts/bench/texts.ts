/** The first `length` letters of the Fibonacci word: `abaababa…`. */
export function fibonacci(length: number): string {
  let [shorter, longer] = ['a', 'ab'];
  while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
  return longer.slice(0, length);
}

/** `length` letters of a word repeated. */
export function periodic(word: string, length: number): string {
  return word.repeat(Math.ceil(length / word.length)).slice(0, length);
}
