import { commands, type Disposable, type ExtensionContext, window } from 'vscode';
import { ResponseError } from 'vscode-languageclient';
import { ensure } from '../base/collections';
import { InputError } from '../base/input-error';
import { withoutLinks } from '../reports/escaping';
import { USER_ERROR } from '../server/protocol';

/** What every feature needs from VS Code: cleaning up, commands, and a way to tell the user why not. */
export class ExtensionHost {
  readonly log;
  private readonly services = new Map<unknown, object>();

  constructor(readonly context: ExtensionContext) {
    this.log = this.own(window.createOutputChannel('Paramatch', { log: true }));
  }

  own<Owned extends Disposable>(owned: Owned): Owned {
    this.context.subscriptions.push(owned);
    return owned;
  }

  /** The one instance of a class that several features use. */
  shared<Service extends object>(Class: new (host: ExtensionHost) => Service): Service {
    return ensure(this.services, Class, () => new Class(this)) as Service;
  }

  /** Registers `paramatch.<name>`. */
  command(name: string, run: (...args: never[]) => unknown): void {
    this.own(commands.registerCommand(`paramatch.${name}`, (...args: never[]) => this.guard(() => run(...args))));
  }

  /** A fault in the input is shown as its one sentence. */
  async guard(action: () => unknown): Promise<unknown> {
    try {
      return await action();
    } catch (error) {
      const message = withoutLinks(messageOf(error));
      if (isUserError(error)) void window.showInformationMessage(message);
      else {
        this.log.error(error instanceof Error ? error : message);
        void window.showErrorMessage(`Paramatch failed: ${message}`);
      }
      return undefined;
    }
  }

  /** Sets `paramatch.<name>` for the `when` clauses of package.json. */
  setContext(name: string, value: boolean | string): void {
    void commands.executeCommand('setContext', `paramatch.${name}`, value);
  }
}

export function ignoreUserError(error: unknown): undefined {
  if (!isUserError(error)) throw error;
  return undefined;
}

function isUserError(error: unknown): boolean {
  return error instanceof InputError || (error instanceof ResponseError && error.code === USER_ERROR);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
