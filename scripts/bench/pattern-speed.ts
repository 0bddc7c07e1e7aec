// Patterns on the go corpus, at the server and from the command line against ast-grep:  npm run bench:pattern-speed
import os from 'node:os';
import type { SearchAnswer } from '../../src/server/protocol';
import { corpus, scratchFolder } from './corpora';
import { startParamatch } from './live';
import { astGrepCommand, type BenchPattern, textOf } from './patterns/ast-grep';
import { CLI, time } from './run-cli';
import { median, percentile, printTable } from './table';

const ROUNDS = Number(process.env.ROUNDS ?? 5);

const ROWS_IN_BOX = 50;

const call = (pattern: string) => ({ pattern, context: `func f() { ${pattern} }`, selector: 'call_expression' });

/** From a few matches to tens of thousands, with and without a fixed name. */
const PATTERNS: BenchPattern[] = [
  '$A[len($A)-1]',
  '$S = append($S, $X)',
  '$S = append($S[:$I], $S[$I+1:]...)',
  'if err != nil { $$$ }',
  'if $A > $B { $A = $B }',
  'if $V, ok := $M[$K]; ok { $$$ }',
  'for $I := 0; $I < len($A); $I++ { $$$ }',
  'for _, $X := range $Y { $$$ }',
  '$A, $B = $B, $A',
  'len($A) == 0',
  '$A == nil || $B',
  '$A<<$N | $A>>$M',
  'defer $M.Unlock()',
  'return nil, $E',
  'make([]$T, 0, $N)',
  'go func() { $$$ }()',
  call('fmt.Errorf($$$)'),
  call('strings.HasPrefix($S, $P)'),
  call('time.Now().Sub($T)'),
  call('t.Fatalf($F, $$$)'),
];

/** With the rows that the box shows while the user types, and with all that the Matches view lists. */
async function atServer(folder: string, cache: string) {
  const client = await startParamatch(folder, cache);
  await client.connection.sendRequest('paramatch/idle');
  const results = PATTERNS.map(() => ({ total: 0, typed: [] as number[], listed: [] as number[] }));
  for (let round = 0; round < 2 * ROUNDS; round++) {
    for (const [index, pattern] of PATTERNS.entries()) {
      const query = { code: textOf(pattern), languageId: 'go', isPattern: true };
      const ask = (most?: number) =>
        client.connection.sendRequest<SearchAnswer>('paramatch/search', { ...query, most });
      const [typed, listed] = [await ask(ROWS_IN_BOX), await ask()];
      results[index].total = listed.total;
      results[index].typed.push(typed.milliseconds);
      results[index].listed.push(listed.milliseconds);
    }
  }
  await client.stop();
  return results;
}

/** The median for each pattern, by turns with the rival. */
function fromCommandLine(folder: string, cache: string) {
  return PATTERNS.map((pattern) => {
    const ours = [
      process.execPath,
      CLI,
      'find',
      '--no-default-excludes',
      '--language',
      'go',
      '--pattern',
      textOf(pattern),
    ];
    const rounds = Array.from({ length: Math.ceil(ROUNDS / 2) }, () =>
      [ours, astGrepCommand(pattern, 'go')].map((command) => time(command, folder, cache)),
    );
    return { ours: median(rounds.map(([own]) => own)), theirs: median(rounds.map(([, other]) => other)) };
  });
}

async function main(): Promise<void> {
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}\n`);
  const [folder, cache] = [corpus('go'), process.env.PARAMATCH_CACHE_DIR ?? scratchFolder()];
  const served = await atServer(folder, cache);
  const commands = process.argv.includes('server') ? [] : fromCommandLine(folder, cache);
  const ms = (value?: number) => (value === undefined ? '' : `${value.toFixed(0)} ms`);
  printTable([
    ['Pattern', 'Matches', 'At the server', 'Command line', 'ast-grep'],
    ...PATTERNS.map((pattern, index) => [
      `\`${textOf(pattern).replaceAll('|', '\\|')}\``,
      served[index].total,
      ms(median(served[index].listed)),
      ms(commands.at(index)?.ours),
      ms(commands.at(index)?.theirs),
    ]),
  ]);
  const [typed, listed] = (['typed', 'listed'] as const).map((key) =>
    ms(
      percentile(
        served.flatMap((each) => each[key]),
        0.95,
      ),
    ),
  );
  console.log(`At the server, 95th percentile: ${typed} with ${ROWS_IN_BOX} rows, ${listed} with 500`);
  if (commands.length > 0)
    console.log(
      `From the command line, warm: ${median(commands.map(({ ours, theirs }) => ours / theirs)).toFixed(2)} of ast-grep's time`,
    );
}

void main();
