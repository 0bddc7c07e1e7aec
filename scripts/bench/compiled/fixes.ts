/** Everyday fixes, made at random and with no regard for types. The project's compiler tells which a user could have made. */
import { lineStartAt, marginAt, stepOfFile } from '../../../src/code/text-lines';
import { importsOf } from '../../../src/semantics/imports/file-imports';
import type { Import, TextChange } from '../../../src/semantics/imports/import';
import { importChanges } from '../../../src/semantics/imports/writer';
import type { Scopes } from '../../../src/semantics/scopes/scopes';
import { ownerOf } from '../../../src/semantics/scopes/variables';
import type { TextRange } from '../../../src/syntax/flat-tree';

export interface Fix {
  kind: string;
  /** The first is the fix itself, and the rest are its imports. */
  changes: TextChange[];
}

/** In a template `@` is a variable of the statement, and `EXIT` one of its function's own `return` statements. */
interface Habits {
  before: string[];
  after: string[];
  around: string[];
  rewrites: [RegExp, string][];
  /** By a word of a template. */
  imports: Record<string, Import>;
}

const named = (module: string, name: string): Import => ({ kind: 'name', module, name, local: name });
const whole = (module: string): Import => ({ kind: 'module', module, local: module });
const header = (module: string): Import => ({ kind: 'all', module });
const BOUNDS: Habits['rewrites'] = [
  [/ < /, ' <= '],
  [/ > /, ' >= '],
  [/ >= /, ' > '],
];

const SCRIPT: Habits = {
  before: [
    'if (!@) EXIT',
    'if (@ === undefined) throw new Error("missing");',
    'if (@.length === 0) EXIT',
    'Object.freeze(@);',
  ],
  after: ['console.debug(@);', '@.length = 0;'],
  around: ['(@ ?? 0)', '@.trim()', 'Math.max(0, @)', '[...@]', 'String(@)', 'structuredClone(@)'],
  rewrites: [
    ...BOUNDS,
    [/\blet /, 'const '],
    [/ \|\| /, ' ?? '],
    [/(?<=\w)\.(?=\w+\()/, '?.'],
    [/ = (?=\w+\()/, ' = await '],
  ],
  imports: {},
};

const HABITS: Partial<Record<string, Habits>> = {
  go: {
    before: [
      'if @ == nil {\n\tEXIT\n}',
      'if len(@) == 0 {\n\tEXIT\n}',
      'if @ == "" {\n\tEXIT\n}',
      'if @ == nil {\n\treturn errors.New("missing")\n}',
      '@ = strings.TrimSpace(@)',
    ],
    after: ['log.Printf("%v", @)', 'defer @.Close()', '@ = nil', 'sort.Strings(@)'],
    around: ['strings.TrimSpace(@)', 'strings.ToLower(@)', 'int64(@)', 'fmt.Sprint(@)'],
    rewrites: [...BOUNDS, [/:= 0\b/, ':= int64(0)'], [/return (\w+, )?err$/, 'return $1fmt.Errorf("failed: %w", err)']],
    imports: Object.fromEntries(['errors', 'fmt', 'log', 'sort', 'strings'].map((name) => [name, whole(name)])),
  },
  java: {
    before: [
      'if (@ == null) {\n\tEXIT\n}',
      'if (@ < 0) {\n\tthrow new IllegalArgumentException("negative");\n}',
      'Objects.requireNonNull(@);',
      'if (@.isEmpty()) {\n\tEXIT\n}',
      'if (@.length == 0) {\n\tEXIT\n}',
    ],
    after: ['System.err.println(@);', '@.clear();', '@ = null;', 'Arrays.fill(@, 0);'],
    around: ['Math.max(0, @)', '@.trim()', '@.clone()', 'Objects.requireNonNull(@)', '(long) @'],
    rewrites: [
      ...BOUNDS,
      [/^(final )?int /, '$1long '],
      [/^(?=[A-Z]\w+ \w+ = )/, 'final '],
      [/(\w+) == (\w+)/, '$1.equals($2)'],
    ],
    imports: { Objects: named('java.util', 'Objects'), Arrays: named('java.util', 'Arrays') },
  },
  typescript: SCRIPT,
  rust: {
    before: ['if @.is_empty() {\n\tEXIT\n}', 'assert!(@ > 0);', 'debug_assert!(!@.is_null());', 'let @ = @.clone();'],
    after: ['drop(@);', 'mem::forget(@);', 'let _ = format_args!("{:?}", @);', '@.clear();'],
    around: ['@.clone()', 'cmp::max(@, 1)', '(@ as u64)', '@.saturating_sub(1)', '@.into()'],
    rewrites: [
      ...BOUNDS,
      [/\.unwrap\(\)/, '?'],
      [/\.unwrap\(\)/, '.expect("present")'],
      [/(\w+) \+ (\w+)/, '$1.saturating_add($2)'],
      [/\.iter\(\)/, '.into_iter()'],
    ],
    imports: { cmp: named('core', 'cmp'), mem: named('core', 'mem') },
  },
  c: {
    before: [
      'if (@ == NULL) {\n\tEXIT\n}',
      'assert(@ != NULL);',
      'if (@ < 0) {\n\tEXIT\n}',
      'if (@ > INT_MAX) {\n\tEXIT\n}',
    ],
    after: ['free(@);', '@ = NULL;', 'memset(@, 0, sizeof(*@));', 'fprintf(stderr, "%d\\n", @);'],
    around: ['abs(@)', '(size_t) @', '(@ ? @ : "")'],
    rewrites: [...BOUNDS, [/^int /, 'size_t '], [/^(?=\w+ \*?\w+ = )/, 'const '], [/\bmalloc\(/, 'calloc(1, ']],
    imports: {
      assert: header('<assert.h>'),
      INT_MAX: header('<limits.h>'),
      memset: header('<string.h>'),
      fprintf: header('<stdio.h>'),
      free: header('<stdlib.h>'),
      abs: header('<stdlib.h>'),
    },
  },
  python: {
    before: ['if not @:\n\tEXIT', 'if @ is None:\n\traise ValueError("missing")', '@ = copy.copy(@)'],
    after: ['logging.debug("%r", @)', '@.close()', 'del @'],
    around: ['math.floor(@)', '@.strip()', 'list(@)', '(@ or 0)', 'os.fspath(@)'],
    rewrites: [...BOUNDS, [/ == None/, ' is None'], [/(\w+)\[(["']\w+["'])\]$/, '$1.get($2)']],
    imports: Object.fromEntries(['copy', 'logging', 'math', 'os'].map((name) => [name, whole(name)])),
  },
};

const BLOCK = /^(?:(?:statement_)?block|compound_statement|statement_list|constructor_body)$/;

/** One fix in a stretch of a function, or nothing if the draw does not suit it. */
export function fixIn(
  path: string,
  scopes: Scopes,
  within: TextRange,
  random: (below: number) => number,
): Fix | undefined {
  const { tree } = scopes;
  const habits = HABITS[tree.language.id];
  const pick = <Item>(items: readonly Item[]) => items.at(random(Math.max(1, items.length)));
  const nodesIn = (start: number, end: number) => Array.from({ length: end - start }, (_, at) => start + at);
  const statement = pick(
    nodesIn(tree.firstFrom(within.start), tree.firstFrom(within.end)).filter(
      (node) =>
        BLOCK.test(tree.label(tree.parents[node])) &&
        tree.isNamed[tree.types[node]] &&
        tree.ends[node] <= within.end &&
        !BLOCK.test(tree.label(node)),
    ),
  );
  if (!habits || statement === undefined) return undefined;
  const { start, end } = tree.rangeOf(statement);
  const [text, margin, owner] = [
    tree.textOf(statement),
    marginAt(tree.text, start),
    ownerOf(scopes.scopeOf(tree.parents[statement])),
  ];
  if (owner.kind !== 'function' || lineStartAt(tree.text, start) + margin.length !== start) return undefined;
  // The compiler may never see what is under an `#if`.
  if (tree.closest(statement, (node) => tree.label(node).startsWith('preproc_')) > 0) return undefined;
  const head = { start, end: start + text.search(/$/m) };
  const use = pick(
    scopes
      .usesIn(head)
      .filter(
        ({ variable, reads, isType }) =>
          reads &&
          !isType &&
          variable &&
          ownerOf(variable.scope).kind === 'function' &&
          tree.starts[variable.declaration] < start,
      ),
  );
  const exit = pick(tree.textOf(owner.node).match(/(?<=^\s*)return\b[^\n({]*$/gm) ?? []);

  const fill = (template = '') => {
    if (!use || (template.includes('EXIT') && exit === undefined)) return undefined;
    return template
      .replaceAll('\t', stepOfFile(tree.text))
      .replaceAll('\n', `\n${margin}`)
      .replaceAll('@', () => use.name)
      .replace('EXIT', () => exit ?? '');
  };
  const fix = (kind: string, range: TextRange, code: string | undefined): Fix | undefined => {
    if (code === undefined || code === tree.text.slice(range.start, range.end)) return undefined;
    const add = Object.entries(habits.imports).flatMap(([word, wanted]) =>
      new RegExp(`\\b${word}\\b`).test(code) && !scopes.lookup(word, range) ? wanted : [],
    );
    const imports = kind === 'swap' ? [] : (importChanges(importsOf(tree), { path, add, at: start }) ?? []);
    return { kind, changes: [{ ...range, text: code }, ...imports] };
  };
  const next = tree.nextSibling(statement);
  switch (random(11)) {
    case 0:
    case 1:
    case 2:
      return fix('guard', { start, end: start }, fill(pick(habits.before))?.concat(`\n${margin}`));
    case 3:
    case 4:
      return /^(?:return|throw|raise|break|continue)\b/.test(text)
        ? undefined
        : fix('sequel', { start: end, end }, fill(pick(habits.after))?.replace(/^/, `\n${margin}`));
    case 5:
    case 6:
      return use && fix('wrap', tree.rangeOf(use.node), fill(pick(habits.around)));
    case 7:
    case 8: {
      const line = tree.text.slice(head.start, head.end);
      const rewrite = pick(habits.rewrites.filter(([pattern]) => pattern.test(line)));
      return rewrite && fix('rewrite', head, line.replace(...rewrite));
    }
    case 9:
      return tree.namedChildren(tree.parents[statement]).length > 1 &&
        /^(?:expression|if|assignment)_statement$/.test(tree.label(statement))
        ? fix('deletion', { start: lineStartAt(tree.text, start) - 1, end }, '')
        : undefined;
    default:
      return next > 0 &&
        tree.isNamed[tree.types[next]] &&
        !/^return\b/.test(tree.textOf(next)) &&
        tree.ends[next] <= within.end
        ? fix(
            'swap',
            { start, end: tree.ends[next] },
            tree.textOf(next) + tree.text.slice(end, tree.starts[next]) + text,
          )
        : undefined;
  }
}
