/** A fault in what the user gave. Its message is one sentence that names the cause, fit to show as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** For a promise's `catch`. */
export function ignoreInputError(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  return undefined;
}
