/** Tree-sitter's error recovery can go round in circles, as Kotlin's does at a stray backslash. */
export class StallError extends Error {
  override readonly name = 'StallError';

  constructor() {
    super('it got stuck on a syntax error');
  }
}

/** Tree-sitter reports every hundred operations. Closing deep nesting takes many at one offset, in step with the text. */
const PATIENCE = { reports: 300, perCharacter: 0.1 };

/** A progress callback that cancels a parse which has stopped moving. It counts work, so its verdict is repeatable. */
export function stallDetector(length: number): (state: { currentOffset: number }) => boolean {
  let [furthest, idle] = [-1, 0];
  return ({ currentOffset }) => {
    if (currentOffset > furthest) [furthest, idle] = [currentOffset, 0];
    return ++idle > PATIENCE.reports + length * PATIENCE.perCharacter;
  };
}
