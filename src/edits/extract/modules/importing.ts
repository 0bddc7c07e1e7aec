/** Gives a file the import of the function, and takes away the imports that only its copies used. */
import { groupBy } from '../../../base/collections';
import { NONE } from '../../../pstring/code-index';
import { lineStartAt, marginAt } from '../../layout';
import type { Edit } from '../../plan';
import { Decline } from '../../../extract/decline';
import type { Source } from '../../../extract/fragment';
import type { Project } from '../../../semantics/imports/module-graph';
import { endOfLine, startsLine, Style } from '../../../extract/writing/style';
import { type Binding, bindingsOf, importsOf, moduleStyleOf } from '../../../extract/modules/imports';
import { unusedImports } from './unused-imports';

export interface Wanted {
  path: string;
  imported: string;
  local: string;
}

/** `calls` are the edits that replace the file's copies. */
export function importEdits(source: Source, wanted: Wanted, calls: readonly Edit[], project: Project): Edit[] {
  const { tree, file } = source;
  const style = Style.of(source);
  const imports = importsOf(source);
  const unused = groupBy(
    unusedImports(source, calls, project).flatMap((each) => bindingsOf(source, each)),
    (each) => each.statement,
  );
  const isPlain = (statement: number) => style.commentsIn(tree.rangeOf(statement)).length === 0;
  const joined = imports.find(
    ({ statement, specifier, isType }) =>
      !isType &&
      project.resolve(file, specifier) === wanted.path &&
      isPlain(statement) &&
      listIn(source, statement) !== NONE,
  )?.statement;
  const specifier = project.specifierOf(file, wanted.path);
  if (specifier === undefined) throw new Decline('Its file cannot import the function.');
  let pending = joined === undefined ? statementFor(source, specifier, [{ ...wanted, isType: false }]) : undefined;

  const edits: Edit[] = [];
  for (const { statement, specifier: from } of imports.filter((each) => isPlain(each.statement))) {
    const gone = new Set(unused.get(statement)?.map(({ item }) => item));
    const added = statement === joined ? [itemFor(source, { ...wanted, isType: false })] : [];
    if (gone.size + added.length === 0) continue;
    const text = rewrite(source, statement, gone, added);
    const range = tree.rangeOf(statement);
    // The function's file now loads what this statement did, and so takes its turn.
    if (text === undefined && pending && project.resolve(file, from)) {
      edits.push({ file, ...range, text: pending });
      pending = undefined;
    } else if (text !== undefined) edits.push({ file, ...range, text });
    else if (startsLine(tree.text, range.start) && endOfLine(tree.text, range.end) === range.end)
      edits.push({ file, start: lineStartAt(tree.text, range.start), end: range.end + style.lineEnd.length, text: '' });
  }
  return pending ? [...edits, afterImports(source, pending, edits)] : edits;
}

/** One statement of `source`'s style. A whole module and a default export each need a statement of their own. */
export function statementFor(
  source: Source,
  specifier: string,
  names: readonly Omit<Binding, 'statement' | 'item' | 'specifier'>[],
): string {
  const style = Style.of(source);
  const [{ imported, local }] = names;
  const isType = names.every((name) => name.isType);
  const list = names.map((name) => itemFor(source, { ...name, isType: name.isType && !isType })).join(', ');
  const from = style.quoted(specifier);
  switch (moduleStyleOf(source)) {
    case 'python':
      if (imported !== '*') return `from ${specifier} import ${list}`;
      return local === specifier.split('.')[0] ? `import ${specifier}` : `import ${specifier} as ${local}`;
    case 'commonjs':
      return `const ${imported === '*' ? local : `{ ${list} }`} = require(${from})${style.terminator}`;
    default: {
      const clause = { '*': `* as ${local}`, default: local }[imported] ?? `{ ${list} }`;
      return `import ${isType ? 'type ' : ''}${clause} from ${from}${style.terminator}`;
    }
  }
}

function itemFor(source: Source, { imported, local, isType }: Pick<Binding, 'imported' | 'local' | 'isType'>): string {
  const alias = moduleStyleOf(source) === 'commonjs' ? ': ' : ' as ';
  return (isType ? 'type ' : '') + (imported === local ? local : imported + alias + local);
}

/** The node whose children are the names in braces, or after Python's `import`. */
function listIn(source: Source, statement: number): number {
  const { tree } = source;
  if (source.isPython)
    return source.is(statement, 'import_from_statement') && tree.child(statement, 'name') !== NONE ? statement : NONE;
  const lists = [
    tree.childLabelled(tree.childLabelled(statement, 'import_clause'), 'named_imports'),
    tree.childLabelled(statement + 2, 'object_pattern'),
  ];
  return (
    lists.find((list) => tree.namedChildren(list).length > 0 && tree.childLabelled(list, 'rest_pattern') === NONE) ??
    NONE
  );
}

/** A node's text without the items that are `gone`; none if that leaves nothing to import. */
function rewrite(
  source: Source,
  node: number,
  gone: ReadonlySet<number>,
  added: readonly string[],
): string | undefined {
  const { tree } = source;
  if (gone.has(node)) return undefined;
  const isItem = (child: number) =>
    source.isPython ? tree.field(child) === 'name' : !/^(?:source|value)$/.test(tree.field(child));
  const items =
    /^(?:import_(?:from_)?statement|import_clause|named_imports|object_pattern|\w+_declarat(?:ion|or))$/.test(
      tree.label(node),
    )
      ? tree.namedChildren(node).filter(isItem)
      : [];
  if (items.length === 0) return tree.textOf(node);
  const isList = node === listIn(source, source.topStatement(node));
  const texts = [...items.flatMap((item) => rewrite(source, item, gone, added) ?? []), ...(isList ? added : [])];
  const [first, last] = [tree.starts[items[0]], tree.ends[items[items.length - 1]]];
  const style = Style.of(source);
  const gap =
    tree.text.slice(tree.starts[node], last).includes('\n') && isList
      ? style.lineEnd +
        marginAt(tree.text, tree.starts[items.findLast((item) => startsLine(tree.text, tree.starts[item])) ?? node])
      : ' ';
  const separator = /\(|\{/.test(tree.textOf(node)) ? `,${gap}` : ', ';
  return texts.length > 0
    ? tree.text.slice(tree.starts[node], first) + texts.join(separator) + tree.text.slice(last, tree.ends[node])
    : undefined;
}

function afterImports(source: Source, statement: string, edits: readonly Edit[]): Edit {
  const { tree, file } = source;
  const style = Style.of(source);
  const last = importsOf(source).at(-1)?.statement;
  if (last !== undefined) {
    const end = style.endOfCommentAfter(tree.ends[last]);
    const removal = edits.find((edit) => edit.text === '' && edit.end > end);
    return removal
      ? { file, start: removal.end, end: removal.end, text: statement + style.lineEnd }
      : { file, start: end, end, text: style.lineEnd + statement };
  }
  const [first] = source.statementsOf(0);
  const directive = tree.namedChildren(0).findLast((node) => node < first);
  const start =
    directive === undefined
      ? style.startOfCommentsAbove(tree.starts[first])
      : style.endOfCommentAfter(tree.ends[directive]);
  const text =
    directive === undefined
      ? statement + style.lineEnd.repeat(source.isPython ? 3 : 2)
      : style.lineEnd.repeat(2) + statement;
  return { file, start, end: start, text };
}
