/** The chance that a logistic regression with these weights gives to a set of features. */
export function logisticModel<Name extends string>(weights: Record<Name, number>) {
  const entries = Object.entries(weights) as [Name, number][];
  return (features: Record<Name, number>, bias: number): number => {
    let sum = bias;
    for (const [name, weight] of entries) sum += weight * features[name];
    return 1 / (1 + Math.exp(-sum));
  };
}
