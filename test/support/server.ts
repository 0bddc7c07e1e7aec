import path from 'node:path';
import { afterEach } from 'mocha';
import { LspClient, uriOf } from '../../scripts/bench/lsp-client';
import { CLI } from './cli';
import { folderWith } from './workspace';

const running = new Set();
afterEach(async () => {
  for (const client of running) await client.stop();
  running.clear();
});

export function range(startLine, startCharacter, endLine = startLine, endCharacter = startCharacter) {
  return { start: { line: startLine, character: startCharacter }, end: { line: endLine, character: endCharacter } };
}

/** `paramatch lsp` on a folder, once it is idle. With `files` undefined, no folder is open. */
export async function serverOn(
  files,
  { settings = undefined, cache = folderWith(), more = {}, answer = undefined } = {},
) {
  const folder = typeof files === 'string' ? files : folderWith(files);
  const client = new LspClient([process.execPath, CLI, 'lsp'], folder, { PARAMATCH_CACHE_DIR: cache });
  running.add(client);
  if (answer) client.answer = answer;
  // Most tests report file events themselves.
  await client.initialize(files ? [folder] : [], { initializationOptions: { watch: false, ...settings }, ...more });
  const uri = (name) => (name.includes(':') && !name.includes('/') ? name : uriOf(path.join(folder, name)));
  const server = {
    client,
    folder,
    uri,
    ask: (name, params = {}) => client.connection.sendRequest(name.includes('/') ? name : `paramatch/${name}`, params),
    idle: () => server.ask('idle'),
    diagnosticsIn: (name) => client.diagnosticsOf(uri(name)),
    // A pasted function also has a hint that it could call the other, which has tests of its own.
    warningsIn: (name) => server.diagnosticsIn(name).filter(({ code }) => code !== 'reuse'),
    at: (name, ...corners) => ({ uri: uri(name), range: range(...corners) }),
    async tell(method, params) {
      await client.connection.sendNotification(method, params);
      return server.idle();
    },
    async open(name, text, languageId = 'javascript') {
      await client.open(uri(name), languageId, text);
      return server.idle();
    },
    async change(name, text) {
      await client.change(uri(name), text);
      return server.idle();
    },
    /** `type` is 1 for created, 2 for changed and 3 for deleted. */
    fileEvents: (type, ...names) =>
      server.tell('workspace/didChangeWatchedFiles', { changes: names.map((name) => ({ uri: uri(name), type })) }),
    async kill() {
      running.delete(client);
      await client.kill();
    },
  };
  await server.idle();
  return server;
}
