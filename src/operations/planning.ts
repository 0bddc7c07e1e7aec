/** Lends the planners, which do no I/O, the workspace's parsers and files. */
import { ensure } from '../base/collections';
import { compareText } from '../code/source-file';
import { checkProposals } from '../edits/checks/check-proposals';
import type { CheckHost, Model, Proposal } from '../edits/checks/proposal';
import { type Edit, type Plan, type TextFile, withCautions } from '../edits/plan';
import { guardSyntax } from '../edits/syntax-guard';
import { attempt } from '../files/file-system';
import type { TokenFile } from '../syntax/token-file';
import { TokenKind } from '../syntax/token-kind';
import { parsableText } from '../workspace/notebooks/magics';
import { ParseFailure } from '../workspace/parser-pool';
import type { Workspace } from '../workspace/workspace';
import { cautionInCell, isUsedInNotebook } from './cell-cautions';
import { ProjectModules } from './modules/project-modules';

/** The plan, with a caution on each edit that adds a syntax error. Every plan passes here before a user sees it. */
export function guarded({ settings: { loader } }: Workspace, plan: Plan): Promise<Plan> {
  return guardSyntax({ ...plan, edits: withCautions(plan.edits, cautionInCell) }, async (file) => {
    const parse = await loader.pool.parse(parsableText(file), file.language, true).catch(ignoreParseFailure);
    return parse?.errorCost ?? Infinity;
  });
}

/** Edits that repeat a change of the user's elsewhere, after all of Replace's checks and the syntax guard. */
export function checkedEdits(workspace: Workspace, model: Model, proposals: readonly Proposal[]): Promise<Edit[]> {
  return checkProposals(model, proposals, checkHostOf(workspace));
}

export function checkHostOf({ settings, index, sources, pacer }: Workspace): CheckHost {
  const { pool } = settings.loader;
  const files = new Map<string, TextFile | undefined>();
  const holders = new Map<string, string[]>();
  const graphs = new Map<string, ProjectModules>();
  return {
    modulesOf: (language) => ensure(graphs, language.family, () => new ProjectModules({ sources, index }, language)),
    treeOf: (file) => pool.parseTree(parsableText(file), file.language).catch(ignoreParseFailure),
    tokensOf: async (file) =>
      (await pool.parse(parsableText(file), file.language, true).catch(ignoreParseFailure))?.file,
    cautionOf: cautionInCell,
    filesWith: (name, { family }) =>
      ensure(holders, `${family} ${name}`, () =>
        [...index.files.values()]
          .filter(({ language, syntax }) => language.family === family && hasName(syntax, name))
          .map(({ path }) => path)
          .sort(compareText),
      ),
    isUsedInNotebook: (name, cell) => isUsedInNotebook(sources, name, cell),
    read: (path) =>
      ensure(files, path, () => {
        const [language, text] = [index.files.get(path)?.language, attempt(() => sources.textOf(path))];
        return language && text !== undefined ? { path, language, text } : undefined;
      }),
    async pause() {
      while (pacer.isDue) await pacer.rest();
    },
  };
}

function hasName(syntax: TokenFile, name: string): boolean {
  if (!syntax.mayMention(name)) return false;
  for (let word = 0; word < syntax.wordCount; word++)
    if (syntax.wordKind(word) === TokenKind.Name && syntax.wordText(word) === name) return true;
  return false;
}

function ignoreParseFailure(error: unknown): undefined {
  if (!(error instanceof ParseFailure)) throw error;
  return undefined;
}
