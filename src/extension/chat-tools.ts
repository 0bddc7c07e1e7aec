import { LanguageModelTextPart, LanguageModelToolResult, lm, workspace } from 'vscode';
import { type ToolName, TOOLS } from '../tools/definitions';
import { compilerSettings } from './compiler-settings';
import type { ExtensionHost } from './host';
import type { Server } from './server';

/** Offers VS Code's chat the tools of `paramatch mcp`. They are declared in package.json, under a prefix. */
export function registerChatTools(host: ExtensionHost, server: Server): void {
  for (const name of Object.keys(TOOLS) as ToolName[]) {
    const tool = lm.registerTool<object>(`paramatch_${name}`, {
      prepareInvocation: () => ({ invocationMessage: `Paramatch: ${TOOLS[name].title}` }),
      async invoke({ input }, token) {
        const params = { name, input, isTrusted: workspace.isTrusted, compiler: compilerSettings() };
        const reply = await server.request('tool', params, token);
        return new LanguageModelToolResult([new LanguageModelTextPart(reply)]);
      },
    });
    host.own(tool);
  }
}
