/** A constant that the user's change declared goes along to a file or class that cannot see it. */
import { NONE } from '../../base/none';
import { lineEndOf } from '../../code/excerpt';
import { lineStartAt, marginAt } from '../../code/text-lines';
import { importsOf } from '../../semantics/imports/file-imports';
import type { TextChange } from '../../semantics/imports/import';
import type { Variable } from '../../semantics/scopes/variables';
import { declarationOf } from '../../semantics/types/declarations';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Example } from '../checks/example';
import { EditSite } from '../checks/site';

const HOLDER = /^(?:class_body|declaration_list|field_declaration_list|block|preproc_if\w*)$/;
const PREAMBLE =
  /package|namespace_(?:definition|use)|file_scoped|php_tag|inner_attribute|extern_crate|shebang|hash_bang|file_annotation|preproc_call/;
/** A value that others may change is no constant: two of it would drift apart. */
const CONTAINER = /^(?:\[\]|\{\}|(?:new |make\(|set\(|dict\(|list\()(?!RegExp|Set\(\[)|&)/;

/** Its statement in the user's file, if the change declared it there, alone and once and for all. */
export function newConstantOf(variable: Variable, { before, after }: Example): EditSite | undefined {
  const { tree, scopes } = after;
  const { name, scope, declaration, isConstant, uses } = variable;
  if (scope.kind !== 'file' && scope.kind !== 'class') return undefined;
  const { value } = declarationOf(scopes, variable);
  const isFixed =
    isConstant ||
    /^_?\p{Lu}[\p{Lu}\d_]+$/u.test(name) ||
    /^(?:errors\.New|regexp\.MustCompile)\(/.test(tree.textOf(value));
  const isWritten = uses.some((use) => use.writes && use.node !== declaration);
  if (
    !isFixed ||
    isWritten ||
    value === NONE ||
    CONTAINER.test(tree.textOf(value)) ||
    /function|lambda/.test(tree.label(value))
  )
    return undefined;
  if (before.mentionsOf(name).some((use) => use.declares)) return undefined;
  const statement = tree.closest(
    declaration,
    (node) => tree.parents[node] <= 0 || HOLDER.test(tree.label(tree.parents[node])),
  );
  const end = tree.starts[statement] + tree.textOf(statement).trimEnd().length;
  const site = new EditSite(after.path, scopes, tree.starts[statement], end);
  return site.names.filter(({ declared }) => declared === 'fragment').length === 1 ? site : undefined;
}

/** At the top of the place's file or class, so that it comes before every use. */
export function insertionOf(constant: EditSite, { scope }: Variable, site: EditSite): TextChange | undefined {
  const { tree, scopes } = site;
  const home = [...site.surroundings()].find(({ kind }) => kind === scope.kind);
  const first = home && firstMemberOf(tree, home.node === 0 ? 0 : bodyOf(tree, home.node));
  if (first === undefined || first === NONE) return undefined;
  const start = startWithComments(tree, tree.starts[first]);
  if (tree.text.slice(lineStartAt(tree.text, tree.starts[first]), tree.starts[first]).trim() !== '') return undefined;

  const source = constant.tree;
  const comments = source.text.slice(
    startWithComments(source, constant.start),
    lineStartAt(source.text, constant.start),
  );
  // The file that has the original may be linked with this one, or export the name already.
  let code = source.text.slice(constant.start, constant.end).replace(/^(?:export|pub(?:\(\w+\))?) /, '');
  if (tree.language.id === 'c' && !/^(?:#|static|enum)/.test(code)) code = `static ${code}`;
  if (tree.language.family === 'javascript') code = code.replace(/;$/, '') + (/;\s*$/m.test(tree.text) ? ';' : '');
  const [from, to, lineEnd] = [
    marginAt(source.text, constant.start),
    marginAt(tree.text, tree.starts[first]),
    lineEndOf(tree.text),
  ];
  const lines = (comments + from + code)
    .split(/\r?\n/)
    .map((line) => (line.startsWith(from) ? to + line.slice(from.length) : line));
  const isDefinition =
    scopes.has(first, 'functions') || scopes.has(first, 'classes') || tree.textOf(first).trim().includes('\n');
  const gap = !isDefinition ? 0 : tree.language.id === 'python' && to === '' ? 2 : 1;
  return { start, end: start, text: lines.join(lineEnd) + lineEnd.repeat(1 + gap) };
}

function bodyOf(tree: SyntaxTree, node: number): number {
  return tree.label(node).includes('enum') ? NONE : tree.findChild(node, (child) => HOLDER.test(tree.label(child)));
}

/** The first statement below the last import. */
function firstMemberOf(tree: SyntaxTree, body: number): number {
  const imports = body === 0 ? importsOf(tree).statements.filter(({ level }) => level === 'top') : [];
  const isHead = (node: number) =>
    PREAMBLE.test(tree.label(node)) ||
    imports.some(({ start }) => tree.starts[node] <= start && start < tree.ends[node]) ||
    /^(?:#[ \t]*(?:if|define[ \t]+_)|["']|declare\b)/.test(tree.text.slice(tree.starts[node], tree.starts[node] + 20));
  const members = tree.namedChildren(body);
  const firstCode = members.findIndex((node) => !isHead(node));
  return firstCode < 0 ? NONE : members[firstCode];
}

/** The start of a line, or of the comments right above it. */
function startWithComments({ text, comments }: SyntaxTree, offset: number): number {
  let start = lineStartAt(text, offset);
  for (const comment of comments.filter(({ end }) => end <= start).reverse()) {
    const above = lineStartAt(text, comment.start);
    const gap = text.slice(comment.start, start).slice(text.slice(comment.start, comment.end).trimEnd().length);
    if (!/^[ \t]*\r?\n$/.test(gap) || text.slice(above, comment.start).trim() !== '') break;
    start = above;
  }
  return start;
}
