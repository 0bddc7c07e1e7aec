// Paramatch against jscpd, by turns, on the web and go corpora:  npm run bench [-- web|go]
import fs from 'node:fs';
import os from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { corpus, scratchFolder } from './corpora';
import { JSCPD_AT_ITS_BEST, JSCPD_RENAMED, jscpdCommand } from './jscpd';
import { editScenario, longestWait, openScenario, startParamatch, timeEdits, timeNotices, timeSearches } from './live';
import { LspClient } from './lsp-client';
import { CLI, time } from './run-cli';
import { median, percentile, printTable } from './table';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const SETTLE_MS = 2000;

/** With one more function in one file. */
function withOneChange<Result>(folder: string, measure: () => Result): Result {
  const { uri, text, pasted } = editScenario(folder);
  const file = fileURLToPath(uri);
  fs.writeFileSync(file, `${text}\n${pasted}`);
  try {
    return measure();
  } finally {
    fs.writeFileSync(file, text);
  }
}

function timeScans(folder: string) {
  const ours = [process.execPath, CLI, 'scan', '--no-default-excludes'];
  const rounds = Array.from({ length: ROUNDS }, () => {
    const cache = scratchFolder();
    const theirs = [JSCPD_AT_ITS_BEST, JSCPD_RENAMED].map((flags) => time(jscpdCommand(...flags, '.'), folder));
    const own = [time(ours, folder, cache), time(ours, folder, cache)];
    return [...theirs, ...own, withOneChange(folder, () => time(ours, folder, cache))];
  });
  const [theirs, plain, cold, warm, changed] = [0, 1, 2, 3, 4].map((column) =>
    median(rounds.map((round) => round[column])),
  );
  return { theirs, plain, cold, warm, changed };
}

async function measureServers(folder: string) {
  const scenario = editScenario(folder);
  const rival = new LspClient(jscpdCommand(...JSCPD_RENAMED, '--lsp'), folder);
  await rival.initialize([folder]);
  await openScenario(rival, scenario);
  await setTimeout(SETTLE_MS);
  const theirs = { memory: rival.memoryMegabytes(), edit: median(await timeEdits(rival, scenario)) };
  await rival.stop();

  const client = await startParamatch(folder);
  const idle = () => client.connection.sendRequest('paramatch/idle');
  const indexing = await longestWait(client, openScenario(client, scenario).then(idle));
  await setTimeout(SETTLE_MS);
  const ours = { memory: client.memoryMegabytes(), edit: median(await timeEdits(client, scenario)) };
  const notice = median(await timeNotices(client, scenario));
  const search = await timeSearches(client, folder);
  // Each edit and search leaves a small segment behind, which compaction then merges.
  const churn = async () => {
    for (let round = 0; round < 30; round++) {
      await client.change(scenario.uri, `${scenario.text}\n${scenario.pasted.repeat(round % 3)}`);
      await client.connection.sendRequest('paramatch/search', {
        code: scenario.pasted,
        languageId: scenario.languageId,
      });
      await idle();
    }
  };
  const wait = Math.max(indexing, await longestWait(client, churn()));
  await client.stop();
  return { theirs, ours, notice, search, wait };
}

async function main(): Promise<void> {
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}\n`);
  for (const name of (['web', 'go'] as const).filter(
    (each) => process.argv.length < 3 || process.argv.includes(each),
  )) {
    const scans = timeScans(corpus(name));
    const { theirs, ours, notice, search, wait } = await measureServers(corpus(name));
    const compared = (own: number, other: number, unit: string) => [
      `${own.toFixed(0)} ${unit}`,
      `${other.toFixed(0)} ${unit}`,
      `${(own / other).toFixed(2)}×`,
    ];
    printTable([
      [name, 'Paramatch', 'jscpd', 'Ratio'],
      ['Cold scan', ...compared(scans.cold, scans.theirs, 'ms')],
      ['Warm scan', ...compared(scans.warm, scans.theirs, 'ms')],
      ['Warm scan after a change', ...compared(scans.changed, scans.theirs, 'ms')],
      ['Cold scan, against jscpd without near copies', ...compared(scans.cold, scans.plain, 'ms')],
      ['Edit to updated warning', ...compared(ours.edit, theirs.edit, 'ms')],
      ['Edit to notice of missed copies', `${notice.toFixed(0)} ms`, '', ''],
      ["Server's resident memory", ...compared(ours.memory, theirs.memory, 'MB')],
      ['Search at the server, 95th percentile', `${percentile(search.atServer, 0.95).toFixed(1)} ms`, '', ''],
      ['The same, with the round trip', `${percentile(search.roundTrip, 0.95).toFixed(1)} ms`, '', ''],
      ['Longest wait of a request', `${wait.toFixed(0)} ms`, '', ''],
    ]);
  }
}

void main();
