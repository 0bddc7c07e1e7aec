/** Measurements of a running language server. */
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { TokenEncoder } from '../../src/code/encoder';
import { Span } from '../../src/code/span';
import type { SearchAnswer } from '../../src/server/protocol';
import { PAUSE_MS } from '../../src/server/review/typing';
import { languageOfPath, requireLanguage } from '../../src/syntax/language';
import { SourceParser } from '../../src/syntax/source-parser';
import { mergeOptions } from '../../src/workspace/options';
import { filesIn, scratchFolder } from './corpora';
import { LspClient, uriOf } from './lsp-client';
import { draw, seededRandom } from './random';
import { CLI, scan } from './run-cli';

const EDITS = 7;
const SEARCHES = 300;
const SELECTED_TOKENS = 50;

export async function startParamatch(folder: string, cache = scratchFolder()): Promise<LspClient> {
  const client = new LspClient([process.execPath, CLI, 'lsp'], folder, { PARAMATCH_CACHE_DIR: cache });
  await client.initialize([folder], { initializationOptions: { paramatch: { defaultExcludes: false } } });
  return client;
}

/** The longest that a trivial request takes, sent every few milliseconds until `work` is done. */
export async function longestWait(client: LspClient, work: Promise<unknown>): Promise<number> {
  const state = { isDone: false, longest: 0 };
  void work.finally(() => (state.isDone = true));
  while (!state.isDone) {
    const start = performance.now();
    await client.connection.sendRequest('textDocument/hover', {
      textDocument: { uri: 'untitled:none' },
      position: { line: 0, character: 0 },
    });
    state.longest = Math.max(state.longest, performance.now() - start);
    await setTimeout(5);
  }
  return state.longest;
}

/** A file of 500 to 1,000 lines, and a large duplicate from another to paste at its end. */
export function editScenario(folder: string) {
  const read = (file: string) => fs.readFileSync(path.join(folder, file), 'utf8');
  const { groups } = scan(folder);
  const isTopLevel = ({ occurrences: [{ path: file, start }] }: (typeof groups)[number]) =>
    /^func/.test(read(file).split('\n')[start.line - 1]);
  const [source] = groups.filter(
    (group) => group.kind === 'exact' && group.tokens > 150 && group.tokens < 400 && isTopLevel(group),
  )[0].occurrences;
  const isFit = (file: string) =>
    path.extname(file) === path.extname(source.path) && Math.abs(read(file).split('\n').length - 750) <= 250;
  const [target] = [...new Set(groups.flatMap((group) => group.occurrences.map((place) => place.path)))]
    .filter(isFit)
    .sort();
  const pasted = read(source.path)
    .split('\n')
    .slice(source.start.line - 1, source.end.line)
    .join('\n');
  return {
    uri: uriOf(path.join(folder, target)),
    languageId: languageOfPath(target)?.id ?? '',
    text: read(target),
    pasted,
    source: { uri: uriOf(path.join(folder, source.path)), text: read(source.path), line: source.start.line - 1 },
  };
}

/** Opens the file, and resolves once the server has warned about it. */
export async function openScenario(
  client: LspClient,
  { uri, languageId, text }: ReturnType<typeof editScenario>,
): Promise<void> {
  const warned = client.nextPublication((params) => params.uri === uri && params.diagnostics.length > 0);
  await client.open(uri, languageId, text);
  await warned;
}

/** Milliseconds from pasting the duplicate to its warning, and from taking it away to the warning's end. */
export async function timeEdits(
  client: LspClient,
  { uri, text, pasted }: ReturnType<typeof editScenario>,
): Promise<number[]> {
  const lines = text.split('\n').length;
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const isPasted = edit % 2 === 0;
    await setTimeout(500);
    const start = performance.now();
    const updated = client.nextPublication(
      (params) => params.uri === uri && params.diagnostics.some(({ range }) => range.end.line >= lines) === isPasted,
    );
    await client.change(uri, isPasted ? `${text}\n${pasted}\n` : text);
    await updated;
    times.push(performance.now() - start);
  }
  return times;
}

/** Milliseconds from adding a statement to one copy to the notice that others lack it. */
export async function timeNotices(client: LspClient, scenario: ReturnType<typeof editScenario>): Promise<number[]> {
  const { uri, text, line } = scenario.source;
  const lines = text.split('\n');
  const body = lines.findIndex((each, index) => index >= line && each.trimEnd().endsWith('{')) + 1;
  const changed = lines.toSpliced(body, 0, 'checkInvariants(1);').join('\n');
  await (uri === scenario.uri ? client.change(uri, text) : client.open(uri, scenario.languageId, text));
  await client.connection.sendRequest('paramatch/idle');
  const times: number[] = [];
  for (let edit = 0; edit < 2 * EDITS; edit++) {
    const isChanged = edit % 2 === 0;
    // An edit that follows another any sooner is typing, and waits for a pause.
    await setTimeout(2 * PAUSE_MS.typing);
    const start = performance.now();
    const updated = client.nextPublication(
      (params) => params.uri === uri && params.diagnostics.some(({ code }) => code === 'missed') === isChanged,
    );
    await client.change(uri, isChanged ? changed : text);
    await updated;
    if (isChanged) times.push(performance.now() - start);
  }
  return times;
}

/** Searches for random selections, as the server times them and as the client does. */
export async function timeSearches(client: LspClient, folder: string) {
  const [parser, encoder, random] = [await SourceParser.get(), new TokenEncoder(mergeOptions()), seededRandom(1)];
  const skipped = await client.connection.sendRequest<{ uri: string }[]>('paramatch/skipped');
  const queries = draw(filesIn(folder), Infinity, 1).flatMap((name, index) => {
    const file = path.join(folder, name);
    if (index > 2 * SEARCHES || skipped.some(({ uri }) => uri === uriOf(file))) return [];
    const language = languageOfPath(file) ?? requireLanguage('javascript');
    const source = encoder.encode(file, language, parser.parse(fs.readFileSync(file, 'utf8'), language).file);
    if (source.codes.length <= SELECTED_TOKENS) return [];
    const start = random(source.codes.length - SELECTED_TOKENS);
    return [{ uri: uriOf(file), range: new Span(source, start, start + SELECTED_TOKENS).range, isWide: true }];
  });
  const times = { atServer: [] as number[], roundTrip: [] as number[] };
  for (const query of queries.slice(0, SEARCHES)) {
    const start = performance.now();
    times.atServer.push((await client.connection.sendRequest<SearchAnswer>('paramatch/search', query)).milliseconds);
    times.roundTrip.push(performance.now() - start);
  }
  return times;
}
