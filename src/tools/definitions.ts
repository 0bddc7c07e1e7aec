/** The tools for coding agents, as they are described to a model. MCP and the chat tools of package.json both follow this. */

export const PAGE = { usual: 10, largest: 50 };

/** Few enough to answer before a client gives up. */
export const LATEST_COMMITS = 300;

const PAGING = {
  offset: {
    type: 'integer',
    minimum: 0,
    description: 'How many results to skip. A reply says which offset comes next.',
  },
  limit: {
    type: 'integer',
    minimum: 1,
    maximum: PAGE.largest,
    description: `Results in one reply; ${PAGE.usual} by default.`,
  },
} as const;

const AT = {
  type: 'string',
  description: 'Whole lines of a file, as FILE:FIRST-LAST, such as src/orders.js:12-24.',
} as const;

function inputOf<const Properties extends object>(properties: Properties, ...required: string[]) {
  return { type: 'object' as const, properties: { ...properties, ...PAGING }, required, additionalProperties: false };
}

export const TOOLS = {
  find_matches: {
    title: 'Find Matching Code',
    description:
      'Finds code with the same structure as a snippet or as some lines, whatever its names and literals, which a text ' +
      'search cannot. Call it before you write a function or a block of several lines, with your draft as `code`, to ' +
      'see whether the project has it already; and when you find a bug, with `at`, to see where else it is. Give ' +
      'either `code` and `language`, or `at`. The closest matches come first, then near and partial ones. To list every ' +
      'use of an API or an idiom, as for a migration, give `pattern` and `language`.',
    inputSchema: inputOf({
      code: { type: 'string', description: 'An expression, some statements or a function.' },
      language: {
        type: 'string',
        description: 'The VS Code language id of `code` or `pattern`, such as typescript, python or go.',
      },
      at: AT,
      pattern: {
        type: 'string',
        description:
          'Code with wildcards, such as $A[$A.length - 1] or fetch($URL, $$$). $X is one expression, the same if repeated; $$$ is any arguments or statements. Other names are literal.',
      },
      sameCalls: {
        type: 'boolean',
        description: 'Only matches that call the same functions and use the same members.',
      },
      sameLiterals: { type: 'boolean', description: 'Only matches with the same literals.' },
    }),
  },
  review_changes: {
    title: 'Review Changes for Missed Copies',
    description:
      'Checks the uncommitted work, or a whole branch, for two mistakes: code that was fixed or changed while its copies ' +
      'elsewhere were not, and new code that duplicates existing code. Call it after you have edited code and before ' +
      'you commit or say that you are done. For each missed copy it gives the same change as a diff in that copy’s own ' +
      'names; for new duplication it names the code to reuse. It changes nothing.',
    inputSchema: inputOf({
      base: {
        type: 'string',
        description: 'A branch or commit, such as main, to review all work since. The default is HEAD.',
      },
    }),
  },
  review_history: {
    title: 'Find Past Fixes That Missed a Copy',
    description:
      'Finds places in today’s code that still lack a past fix, because the fix reached only one copy. Call it when ' +
      'you are asked to look for bugs, after you find the commit that fixed a bug elsewhere, or with a library’s ' +
      `patch to check vendored or pasted code. With no input it goes through the small fixes among the last ${LATEST_COMMITS} ` +
      'commits, best finds first. Each result is a place to look at, with the fix as a diff in that place’s names; ' +
      'read the code before you apply it. It changes nothing.',
    inputSchema: inputOf({
      commit: {
        type: 'string',
        description: 'A commit, or a range such as v2.0..HEAD. A thousand fixes take up to a minute.',
      },
      patch: { type: 'string', description: 'The text of a unified diff from elsewhere.' },
    }),
  },
  list_duplicates: {
    title: 'List Duplicated Code',
    description:
      'Lists the duplicated code of the project, with the groups most worth merging first. Call it when you are asked to ' +
      'find or reduce duplication, or with `path` before you refactor a file or folder. A group’s id can be given to ' +
      'plan_extraction. To check only your own edits, call review_changes instead.',
    inputSchema: inputOf({
      path: { type: 'string', description: 'Only groups with a copy in this file or folder.' },
      all: {
        type: 'boolean',
        description: 'Also list hints: smaller or looser likenesses, of which many are not worth merging.',
      },
    }),
  },
  plan_extraction: {
    title: 'Plan a Shared Function',
    description:
      'Plans the merging of copies into one function, in JavaScript, TypeScript or Python, and returns it as a diff for ' +
      'you to apply: the function, its calls and their imports. Call it instead of merging copies by hand. Give either ' +
      '`group`, from list_duplicates or review_changes, or `at`, which takes those lines and their matches. It says why ' +
      'for each copy that it cannot merge safely. It changes nothing.',
    inputSchema: inputOf(
      {
        group: { type: 'string', description: 'The id of a group.' },
        at: AT,
        name: { type: 'string', description: 'The new function’s name.' },
      },
      'name',
    ),
  },
};

export type ToolName = keyof typeof TOOLS;

type Properties<Name extends ToolName> = (typeof TOOLS)[Name]['inputSchema']['properties'];
type ValueOf<Schema> = Schema extends { type: 'string' }
  ? string
  : Schema extends { type: 'integer' }
    ? number
    : boolean;
export type InputOf<Name extends ToolName> = { [Field in keyof Properties<Name>]?: ValueOf<Properties<Name>[Field]> };
