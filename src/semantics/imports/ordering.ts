/** Where something new goes among a file's imports, judging by the order that they are in. */

type Comparison = (a: string, b: string) => number;

const byCodes: Comparison = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const ignoringCase: Comparison = (a, b) => byCodes(a.toLowerCase(), b.toLowerCase());
const byRank =
  (rankOf: (key: string) => number): Comparison =>
  (a, b) =>
    rankOf(a) - rankOf(b) || ignoringCase(a, b);
const isConstant = (name: string) => /^[A-Z][A-Z\d_]+\b/.test(name);

/** Constants, classes and then functions, as isort has it. */
const capitalsFirst = byRank((name) => (isConstant(name) ? 0 : /^[A-Z]/.test(name) ? 1 : 2));
/** The other way round, after `self`, as rustfmt has it. */
const capitalsLast = byRank((name) => (name === 'self' ? 0 : isConstant(name) ? 3 : /^[A-Z]/.test(name) ? 2 : 1));

/** The orders that a language's tools sort in, the likeliest first. */
export function ordersOf(family: string, within: 'list' | 'file'): Comparison[] {
  if (within === 'list' && family === 'python') return [capitalsFirst, ignoringCase, byCodes];
  if (within === 'list' && family === 'rust') return [capitalsLast, byCodes, ignoringCase];
  return /^(?:go|java|kotlin|rust)$/.test(family) ? [byCodes, ignoringCase] : [ignoringCase, byCodes];
}

/** The first of the orders that the keys are in. */
export function orderOf(keys: readonly string[], orders: readonly Comparison[]): Comparison | undefined {
  return orders.find((compare) => keys.every((key, index) => index === 0 || compare(keys[index - 1], key) <= 0));
}

/** How many of the keys a new one comes after: all, unless they are sorted. */
export function rankAmong(keys: readonly string[], key: string, orders: readonly Comparison[]): number {
  const compare = orderOf(keys, orders);
  return compare ? keys.filter((each) => compare(each, key) <= 0).length : keys.length;
}
