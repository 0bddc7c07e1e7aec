// The entry point of the bundle that holds the MCP SDK. It speaks on standard input and output.
import { fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { version } from '../../package.json';
import { type ToolName, TOOLS } from '../tools/definitions';

const INSTRUCTIONS =
  'Paramatch finds code with the same structure under other names. Call find_matches before you write a function that ' +
  'the project may have already, and review_changes after you edit code, to catch copies that lack your change.';

const ANNOTATIONS = { readOnlyHint: true, idempotentHint: true, openWorldHint: false };

/** The SDK gives the model the message of whatever `call` throws, as the tool's error. It hears `warning` first of all. */
export function serve(call: (name: ToolName, input: object) => Promise<string>, warning?: string): void {
  const instructions = warning ? `${warning}\n\n${INSTRUCTIONS}` : INSTRUCTIONS;
  serveStdio(() => {
    const server = new McpServer({ name: 'paramatch', version }, { instructions });
    for (const name of Object.keys(TOOLS) as ToolName[]) {
      const { title, description, inputSchema } = TOOLS[name];
      server.registerTool(
        name,
        { title, description, inputSchema: fromJsonSchema<object>(inputSchema), annotations: ANNOTATIONS },
        async (input) => ({ content: [{ type: 'text', text: await call(name, input) }] }),
      );
    }
    return server;
  });
}
