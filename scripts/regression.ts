/** Logistic regression with a slight ridge, by Newton's method. */

export interface Example {
  inputs: number[];
  isPositive: boolean;
}

const RIDGE = 0.3;
const ROUNDS = 12;

/** The bias, and then a weight for each input. */
function regress(examples: readonly Example[]): number[] {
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

/** Scores each repository's examples by weights that were fitted to the others. */
export function crossValidate<Each extends Example>(byRepository: readonly Each[][]): (Each & { score: number })[] {
  return byRepository.flatMap((own) => {
    const weights = regress(byRepository.filter((other) => other !== own).flat());
    return own.map((example) => ({ ...example, score: predict(weights, example.inputs) }));
  });
}

/** As a weights file has them. */
export function fitWeights(examples: readonly Example[], names: readonly string[]) {
  const [bias, ...values] = regress(examples).map((weight) => Number(weight.toFixed(2)));
  return { bias, weights: Object.fromEntries(names.map((name, index) => [name, values[index]])) };
}

function predict([bias, ...weights]: readonly number[], inputs: readonly number[]): number {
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
