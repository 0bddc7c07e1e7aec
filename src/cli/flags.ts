/** The flags that several commands have. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type OptionDeclaration, expectation, OPTIONS, type Options } from '../workspace/options';

export function withGroupFlags(command: Command): Command {
  return command
    .addOption(flag('near'))
    .option('--no-near', 'Report only copies that match but for names and literals.')
    .option('--no-slips', 'Do not report forgotten renames.')
    .addOption(flag('minTokens'))
    .addOption(flag('minLines'));
}

export function withSharedFlags(command: Command): Command {
  return command
    .argument('[path...]', 'Folders and files to read. The default is the working directory.')
    .addOption(flag('literals'))
    .addOption(flag('members'))
    .addOption(flag('exclude'))
    .option('--no-default-excludes', 'Read dependency and build folders too.')
    .addOption(flag('maxFileSize'))
    .addOption(flag('maxTokens'))
    .option('--no-cache', 'Neither read nor write the token cache.');
}

/** A flag has no default of its own, so that .paramatch.json applies when it is left out. */
function flag(name: keyof Options): Option {
  const declaration: OptionDeclaration = OPTIONS[name];
  const long = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const help = `${declaration.description} Default: ${String(declaration.default)}.`;
  if (declaration.type === 'boolean') return new Option(long, declaration.description);
  if (declaration.enum) return new Option(`${long} <mode>`, help).choices(declaration.enum.map(String));
  if (declaration.type === 'array') {
    return new Option(`${long} <glob>`, declaration.description).argParser((glob, earlier?: string[]) => [
      ...(earlier ?? []),
      glob,
    ]);
  }
  return new Option(`${long} <n>`, help).argParser((text) => {
    const expected = expectation(declaration, Number(text));
    if (expected) throw new InvalidArgumentError(`It must be ${expected}.`);
    return Number(text);
  });
}

export function formatFlag(formats: readonly string[]): Option {
  return new Option('--format <format>', 'The form of the report.').choices(formats).default('text');
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
