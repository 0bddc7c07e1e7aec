import fs from 'node:fs';

/** Prints a Markdown table, the first row as its head. */
export function printTable(rows: (string | number)[][]): void {
  const [head, ...body] = rows;
  for (const row of [head, head.map(() => '---'), ...body]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

/** The rows of a file of tab-separated values, without its head. */
export function readTable(file: string): string[][] {
  const lines = fs.readFileSync(file, 'utf8').trimEnd().split(/\r?\n/);
  return lines.slice(1).map((line) => line.split('\t'));
}

/** `3 of 4 (75%)` */
export function describeShare(part: number, whole: number): string {
  return `${part} of ${whole} (${whole === 0 ? 0 : Math.round((100 * part) / whole)}%)`;
}
