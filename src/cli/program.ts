/** The program. Each command declares its own flags. */
import { Command, Option } from 'commander';
import { createRequire } from 'node:module';
import { description, version } from '../../package.json';
import { inert } from '../reports/escaping';
import { assetPath } from '../syntax/assets';
import { declareExtract } from './extract';
import { declareFind, FIND_EXAMPLES } from './find';
import { examples } from './flags';
import { declareMcp } from './mcp';
import { declareReplace } from './replace';
import { declareReuse } from './reuse';
import { declareReview, REVIEW_EXAMPLES } from './review';
import { declareScan, SCAN_EXAMPLES } from './scan';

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
    .addHelpText('after', examples(SCAN_EXAMPLES[0], REVIEW_EXAMPLES[0], ...FIND_EXAMPLES))
    .addHelpText('afterAll', '\nExit codes: 0 done, 1 a gate failed, 2 bad usage or nothing to read.');

  declareScan(program);
  declareReview(program);
  declareFind(program);
  declareReplace(program);
  declareExtract(program);
  declareReuse(program);
  declareMcp(program);
  program
    .command('lsp')
    .description('run the language server on standard input and output')
    .option('--stdio', 'Has no effect; some editors pass it.')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    // A bundle of its own, so that the other commands do not load it.
    .action(() => void createRequire(__filename)(assetPath('server.js')));
  return program;
}
