/** Logistic regression with a slight ridge, by Newton's method. */

export interface Example {
  inputs: number[];
  isPositive: boolean;
}

const RIDGE = 0.3;
const ROUNDS = 12;

/** The bias, and then a weight for each input. */
export function regress(examples: readonly Example[]): number[] {
  let weights = new Array<number>(examples[0].inputs.length + 1).fill(0);
  for (let round = 0; round < ROUNDS; round++) {
    const ridge = (row: number) => (row === 0 ? 0 : RIDGE);
    // Each row is that of the Hessian, and then the gradient's entry.
    const rows = weights.map((weight, row) => [
      ...weights.map((_, column) => (row === column ? ridge(row) : 0)),
      ridge(row) * weight,
    ]);
    for (const { inputs, isPositive } of examples) {
      const [x, chance] = [[1, ...inputs], predict(weights, inputs)];
      rows.forEach((entries, row) => {
        x.forEach((value, column) => (entries[column] += chance * (1 - chance) * x[row] * value));
        entries[x.length] += (chance - Number(isPositive)) * x[row];
      });
    }
    const step = solve(rows);
    weights = weights.map((weight, index) => weight - step[index]);
  }
  return weights;
}

export function predict([bias, ...weights]: readonly number[], inputs: readonly number[]): number {
  return 1 / (1 + Math.exp(-weights.reduce((sum, weight, index) => sum + weight * inputs[index], bias)));
}

/** Gauss-Jordan elimination. A positive definite matrix needs no pivoting. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, index) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[index] / pivot[index];
      pivot.forEach((value, column) => (row[column] -= factor * value));
    }
  });
  return rows.map((row, index) => row[rows.length] / row[index]);
}
