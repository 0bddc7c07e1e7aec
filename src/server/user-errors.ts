import { ResponseError } from 'vscode-languageserver';
import { InputError } from '../base/input-error';
import { USER_ERROR } from './protocol';

/** Wraps a request's handler, so that the client can tell a fault in the input from one in the server. */
export function explaining<Parameters extends unknown[], Result>(
  handle: (...parameters: Parameters) => Result | Promise<Result>,
): (...parameters: Parameters) => Promise<Result> {
  return async (...parameters) => {
    try {
      return await handle(...parameters);
    } catch (error) {
      throw error instanceof InputError ? new ResponseError(USER_ERROR, error.message) : error;
    }
  };
}
