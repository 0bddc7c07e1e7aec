/** The commands and their flags. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { createRequire } from 'node:module';
import { description, version } from '../../package.json';
import { INDEX_KINDS } from '../pstring/index-kinds';
import { inert } from '../reports/escaping';
import { assetPath } from '../syntax/assets';
import { type Declaration, expectation, OPTIONS, type Options } from '../workspace/options';
import { extract } from './extract';
import { find } from './find';
import { mcp } from './mcp';
import { replace } from './replace';
import { parseGates, parseLinkBase, review, REVIEW_FORMATS } from './review';
import { scan, SCAN_FORMATS } from './scan';

const EXAMPLES = {
  scan: [
    'paramatch scan src',
    'paramatch scan --all --format html --output duplicates.html',
    'paramatch scan --baseline paramatch-baseline.json --update-baseline',
  ],
  review: ['paramatch review', 'paramatch review --base origin/main --fail-on new,missed --format markdown'],
  replace: [
    "paramatch replace --at src/orders.js:8 --with 'total += cost(order.price, order.count);'",
    "paramatch replace --code 'a.indexOf(b) !== -1' --language javascript --with 'a.includes(b)' --write",
  ],
  extract: [
    'paramatch extract --at src/orders.js:12-24 --name tally',
    'paramatch extract --group ID --name tally --write',
  ],
  find: ['paramatch find --at src/orders.js:12-24', "paramatch find --code 'a.x * a.y' --language javascript"],
};

export function createProgram(): Command {
  const program = new Command('paramatch')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(
          `${inert(
            text
              .trim()
              .replace(/^error/, 'paramatch')
              .replace('\n(', ' ('),
          )}\n`,
        ),
    })
    .addHelpText('after', examples(EXAMPLES.scan[0], EXAMPLES.review[0], ...EXAMPLES.find))
    .addHelpText('afterAll', '\nExit codes: 0 done, 1 a gate failed, 2 bad usage or nothing to read.');

  const scanCommand = withGroupFlags(program.command('scan'))
    .description('report duplicated code')
    .option('--all', 'List hints too: duplication that is less sure to matter.')
    .addOption(format(SCAN_FORMATS))
    .option('--output <file>', 'Write the report to a file.')
    .option('--baseline <file>', 'Fail on duplication that this baseline does not list.')
    .option('--update-baseline', 'Accept all duplication into the baseline.')
    .option('--threshold <percent>', 'Fail above this share of duplicated lines.', parsePercent)
    .addHelpText('after', examples(...EXAMPLES.scan));
  withSharedFlags(scanCommand).action(scan);

  const reviewCommand = program
    .command('review')
    .description('report the copies that a change missed, and the duplication that it adds')
    .option('--base <ref>', 'Compare with the merge base of HEAD and this, not with HEAD.')
    .option('--staged', 'Review what is staged, not the working tree.')
    .option('--fail-on <kinds>', 'Exit with 1 on new duplication or missed copies: new, missed or both.', parseGates)
    .option('--write', 'Make each change in the copies that it missed, where that has no caution.')
    .addOption(format(REVIEW_FORMATS))
    .option('--output <file>', 'Write the report to a file.')
    .option('--link-base <url>', "Link Markdown's places to the repository's files under this address.", parseLinkBase)
    .addHelpText('after', examples(...EXAMPLES.review));
  withSharedFlags(withGroupFlags(reviewCommand)).action(review);

  const findCommand = withQueryFlags(program.command('find'))
    .description('find the matches of some lines or of a snippet')
    .addOption(format(['text', 'json']))
    .addOption(new Option('--index <kind>', 'The index that answers.').choices(INDEX_KINDS).default('heap'))
    .addHelpText('after', examples(...EXAMPLES.find));
  withSharedFlags(findCommand).action(find);

  const replaceCommand = withQueryFlags(program.command('replace'))
    .description('make one change at some lines or a snippet, and at all their matches')
    .requiredOption('--with <text>', "The replacement, in the query's own names. An empty one deletes.")
    .option('--write', 'Apply the edits that have no caution.')
    .addOption(format(['text', 'json']))
    .addHelpText('after', examples(...EXAMPLES.replace));
  withSharedFlags(withGroupFlags(replaceCommand)).action(replace);

  const extractCommand = program
    .command('extract')
    .description('move copies into one function, in JavaScript, TypeScript or Python')
    .addOption(new Option('--at <file:first-last>', 'The lines to extract, with their matches.').conflicts('group'))
    .option('--group <id>', 'The group to extract, by its id in a scan with the same options.')
    .requiredOption('--name <name>', "The function's name.")
    .option('--write', 'Apply the edits, unless they have a caution.')
    .addOption(format(['text', 'json']))
    .addHelpText('after', examples(...EXAMPLES.extract));
  withSharedFlags(withGroupFlags(extractCommand)).action(extract);

  const mcpCommand = program.command('mcp').description('serve tools to coding agents on standard input and output');
  withSharedFlags(withGroupFlags(mcpCommand)).action(mcp);

  program
    .command('lsp')
    .description('run the language server on standard input and output')
    .option('--stdio', 'Has no effect; some editors pass it.')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    // A bundle of its own, so that the other commands do not load it.
    .action(() => void createRequire(__filename)(assetPath('server.js')));
  return program;
}

function withQueryFlags(command: Command): Command {
  return command
    .addOption(new Option('--at <file:first-last>', 'The lines to search for.').conflicts(['code', 'language']))
    .option('--code <text>', 'The snippet to search for.')
    .option('--language <id>', "The snippet's language, as a VS Code language id.")
    .option('--same-calls', 'Only matches that call the same functions and use the same members.')
    .option('--same-literals', 'Only matches with the same literals.');
}

function withGroupFlags(command: Command): Command {
  return command
    .addOption(flag('near'))
    .option('--no-near', 'Report only copies that match but for names and literals.')
    .option('--no-slips', 'Do not report forgotten renames.')
    .addOption(flag('minTokens'))
    .addOption(flag('minLines'));
}

function withSharedFlags(command: Command): Command {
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
  const declaration: Declaration = OPTIONS[name];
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

function format(formats: readonly string[]): Option {
  return new Option('--format <format>', 'The form of the report.').choices(formats).default('text');
}

function parsePercent(text: string): number {
  const percent = /^\d*\.?\d+%?$/.test(text) ? parseFloat(text) : NaN;
  if (percent <= 100) return percent;
  throw new InvalidArgumentError('It must be a number from 0 to 100.');
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
