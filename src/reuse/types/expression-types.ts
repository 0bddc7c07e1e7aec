/**
 * The type of an expression, as far as declarations tell it: a variable's, a field's, a function's result, or a
 * literal's. It is text, spelled as in the declaration. Whatever would need a compiler's inference has none.
 */
import { NONE } from '../../base/none';
import { declarationAt, declarationOf } from '../../semantics/types/declarations';
import { fieldTypeOf } from '../../semantics/types/fields';
import { resultTypesOf } from '../../semantics/types/signatures';
import { typeText } from '../../semantics/types/type-text';
import { TokenKind } from '../../syntax/token-kind';
import { type Definition, definitionOf } from '../functions/definition';
import { bareTypeName, classNameOf } from '../functions/head';
import type { ParsedFile } from '../parsed-file';
import type { ReuseProject } from '../project';
import { classNamed } from './declared-classes';
import { mentionsTypeParameter } from './type-parameters';

/** What a literal or a comparison has, whatever the language calls it. */
export const LiteralType = {
  integer: '(integer)',
  fraction: '(fraction)',
  text: '(text)',
  boolean: '(boolean)',
  null: '(null)',
  character: '(character)',
};

const MEMBER = /^(?:member(?:_access)?|selector|field|navigation)_expression$|^(?:field_access|attribute)$/;
const CALL = /^(?:call|method_invocation|(?:call|invocation|function_call|member_call|scoped_call)_expression)$/;
const CREATION = /^(?:new|object_creation|struct)_expression$|^composite_literal$/;
const CAST = /^(?:cast|type_cast|as|type_assertion|type_conversion)_expression$/;
const INDEX = /^(?:subscript|index|element_access)_expression$|^array_access$/;
const BOOLEAN_SIGN = /^(?:[=!]==?|[<>]=?|instanceof|is|in|!|not)$/;
const ARITHMETIC_SIGN = /^(?:[-+*/%&|^]|<<|>>|&&|\|\|)$/;
const LENGTH_TYPES: Partial<Record<string, string>> = {
  javascript: 'number',
  java: 'int',
  csharp: 'int',
  kotlin: 'Int',
  go: 'int',
  rust: 'usize',
};
const DEEPEST = 8;
const MOST_NAMESAKES = 6;

export async function typeOf(
  project: ReuseProject,
  parsed: ParsedFile,
  written: number,
  depth = 0,
): Promise<string | undefined> {
  if (written === NONE || depth > DEEPEST) return undefined;
  const { tree, scopes, dialect } = parsed;
  const node = parsed.unwrapped(written);
  const [label, parts] = [tree.label(node), tree.namedChildren(node)];
  const inner = (each: number) => typeOf(project, parsed, each, depth + 1);
  const literal = literalTypeOf(parsed, node);
  if (literal) return literal;
  if (tree.textOf(node) === dialect.self) return ownTypeAt(parsed, node);
  const use = scopes.useAt(node);
  if (use) {
    if (!use.variable)
      return parsed.rules.inheritsNames ? memberTypeOf(project, parsed, ownTypeAt(parsed, node), use.name) : undefined;
    const { type, value, part } = declarationOf(scopes, use.variable);
    if (type !== undefined) return part === '' ? type : undefined;
    const isReassigned = use.variable.uses.some((each) => each.writes && each.node !== use.variable?.declaration);
    if (isReassigned && !dialect.checksTypes) return undefined;
    const index = /^ #(\d)$/.exec(part)?.[1];
    if (index !== undefined)
      return (await resultsOfCall(project, parsed, parsed.unwrapped(value), depth))?.[Number(index)];
    return part === '' && !use.variable.isParameter ? widened(parsed, await inner(value)) : undefined;
  }
  if (CREATION.test(label))
    return typeText(tree, parts[0]) + (label === 'new_expression' && tree.language.family === 'c' ? '*' : '');
  if (CAST.test(label)) return typeText(tree, label === 'as_expression' ? parts[1] : tree.child(node, 'type'));
  if (label === 'non_null_expression') return (await inner(parts[0]))?.replace(/ \| (?:null|undefined)/g, '');
  if (MEMBER.test(label))
    return memberTypeOf(project, parsed, await inner(parts[0]), tree.textOf(parts[parts.length - 1]));
  if (CALL.test(label)) return (await resultsOfCall(project, parsed, node, depth))?.join(', ');
  if (INDEX.test(label))
    return /^\[\](.+)|^(?:readonly )?([\w.]+)\[\]$/
      .exec((await inner(parts[0])) ?? '')
      ?.slice(1)
      .find(Boolean);

  const sign = tree.textOf(tree.findChild(node, (child) => !tree.isNamed[tree.types[child]]));
  if (BOOLEAN_SIGN.test(sign)) return LiteralType.boolean;
  if (!ARITHMETIC_SIGN.test(sign)) return undefined;
  const [left, right] = await Promise.all([parts[0], parts[parts.length - 1]].map(inner));
  if (!tree.isFirstChild(parts[0])) return prefixed(parsed, sign, right);
  if (/^(?:&&|\|\|)$/.test(sign) && tree.language.family !== 'javascript') return LiteralType.boolean;
  if (sign === '+' && [left, right].includes(LiteralType.text)) return LiteralType.text;
  if (/^[-*/%]$/.test(sign) && tree.language.family === 'javascript' && ![left, right].includes('bigint'))
    return 'number';
  // Narrow integers are promoted, so only the usual widths keep their type.
  const type =
    left === right || right === LiteralType.integer ? left : left === LiteralType.integer ? right : undefined;
  return /^(?:go|rust)$/.test(tree.language.id) || !/byte|short|char|int(?:8|16)|\*/i.test(type ?? '')
    ? type
    : undefined;
}

function literalTypeOf(parsed: ParsedFile, node: number): string | undefined {
  const { start, tokens } = parsed.tokensOf(node);
  const [kind, text] = [parsed.source.syntax.kindOf(start), parsed.tree.textOf(node)];
  if (kind === TokenKind.StringPiece && parsed.tree.label(node).includes('string')) return LiteralType.text;
  if (tokens !== 1) return undefined;
  if (/^(?:NULL|nullptr|nil|null)$/.test(text)) return LiteralType.null;
  if (kind === TokenKind.Boolean) return LiteralType.boolean;
  if (kind === TokenKind.String)
    return /char|rune/.test(parsed.tree.label(node)) ? LiteralType.character : LiteralType.text;
  if (kind !== TokenKind.Number) return undefined;
  return /^(?:\d{1,9}|0x[\da-f]{1,7})$/i.test(text)
    ? LiteralType.integer
    : /^\d*\.\d+$/.test(text)
      ? LiteralType.fraction
      : undefined;
}

/** A variable that starts as a number has the language's usual type for one, where a literal would fit any. */
function widened({ tree }: ParsedFile, type: string | undefined): string | undefined {
  if (type === LiteralType.integer)
    return tree.language.id === 'rust' ? undefined : (LENGTH_TYPES[tree.language.family] ?? 'int');
  return type === LiteralType.fraction ? { javascript: 'number', go: 'float64' }[tree.language.family] : type;
}

function prefixed({ tree }: ParsedFile, sign: string, type: string | undefined): string | undefined {
  if (type === undefined || sign === '-' || sign === '+') return type;
  if (sign === '*') return /^[*&]|\*$/.test(type) ? type.replace(/^(?:\*|&(?:mut )?)|\*$/, '') : undefined;
  return sign === '&' ? pointerTo(tree.language.family, type) : undefined;
}

export function pointerTo(family: string, type: string): string {
  return family === 'c' ? `${type}*` : family === 'go' ? `*${type}` : `&${type}`;
}

function ownTypeAt(parsed: ParsedFile, node: number): string | undefined {
  const { tree } = parsed;
  const holder = parsed.classAround(node);
  if (holder === NONE) return undefined;
  if (tree.language.id !== 'rust') return classNameOf(parsed, holder) + (tree.language.family === 'c' ? '*' : '');
  const method = tree.closest(node, (each) => tree.label(each) === 'function_item');
  const self = tree.childLabelled(tree.child(method, 'parameters'), 'self_parameter');
  return (/^&(?:mut )?/.exec(tree.textOf(self))?.[0] ?? '') + classNameOf(parsed, holder);
}

async function memberTypeOf(
  project: ReuseProject,
  from: ParsedFile,
  holder: string | undefined,
  name: string,
): Promise<string | undefined> {
  if (holder === undefined) return undefined;
  const isSequence = /\[\]$|^(?:string|String|Array<.*|\(text\))$/.test(holder);
  if (isSequence) return /^[lL]ength$/.test(name) ? LENGTH_TYPES[from.tree.language.family] : undefined;
  const declared = await classNamed(project, bareTypeName(holder), from);
  if (!declared) return undefined;
  const { tree, scopes } = declared.parsed;
  const member = scopes.scopeOf(declared.node).variables.get(name)?.[0];
  const type =
    fieldTypeOf(tree, holder, name) ??
    (member?.scope.kind === 'class' ? declarationAt(tree, member.declaration).type : undefined);
  return mentionsTypeParameter(declared.parsed, declared.node, type) ? undefined : type;
}

/** What the function that a call names says it returns, if all that it could name agree. */
async function resultsOfCall(
  project: ReuseProject,
  parsed: ParsedFile,
  call: number,
  depth: number,
): Promise<string[] | undefined> {
  const { tree, scopes } = parsed;
  const { family } = tree.language;
  if (!CALL.test(tree.label(call))) return undefined;
  const list = tree.namedChildren(call).at(-1) ?? call;
  const [, path = '', name = ''] =
    /^(.*?)(\w+)\s*$/s.exec(
      tree.text.slice(tree.starts[call], list === call + 1 ? tree.ends[call] : tree.starts[list]),
    ) ?? [];
  const callee = tree.namedChildren(call)[0];
  const object = path === '' ? NONE : MEMBER.test(tree.label(callee)) ? callee + 1 : callee;
  if (name === 'len' && (family === 'rust' || (family === 'go' && !path))) return [LENGTH_TYPES[family] ?? ''];
  if (family === 'go' && !path && /^(?:string|u?int\d*|float\d+|byte|rune)$/.test(name)) return [name];
  if (family === 'ruby' && /\.new\b/.test(tree.textOf(call))) return [bareTypeName(tree.textOf(callee))];
  if (/^(?:python|kotlin)$/.test(family) && project.catalog.declaring(name, family).length > 0) return [name];

  if (path === 'Math.' && family === 'javascript') return ['number'];
  if (path === 'Math.' && /^(?:min|max|abs)$/i.test(name)) {
    const operands = tree.namedChildren(list).map((each) => (tree.label(each) === 'argument' ? each + 1 : each));
    const types = new Set(await Promise.all(operands.map((each) => typeOf(project, parsed, each, depth + 1))));
    const [type = 'int', ...others] = [...types]
      .filter((each) => each !== LiteralType.integer)
      .map((each) => each ?? '');
    return others.length === 0 && /^(?:int|long|float|double)$/.test(type) ? [type] : undefined;
  }

  const holder = await typeOf(project, parsed, object, depth + 1);
  const qualifier = bareTypeName(holder ?? path);
  const isPackage = family === 'go' && scopes.useAt(object)?.variable?.isImport === true;
  const isMeant = ({ owner, parsed: { file } }: Definition) =>
    path === ''
      ? !owner || file === parsed.file
      : owner
        ? owner.name === qualifier
        : isPackage && file.path.split(/[\\/]/).at(-2) === qualifier;
  const named = project.catalog.named(name, family);
  const own = named.filter(({ span }) => span.file === parsed.source);
  const sketches = path === '' && own.length > 0 ? own : named;
  if (sketches.length > MOST_NAMESAKES || (path === '' && scopes.useAt(callee)?.variable?.isParameter))
    return undefined;
  const results = new Map<string | undefined, string[] | undefined>();
  for (const sketch of sketches) {
    const home = await project.parse(sketch.span.file);
    const definition = home && definitionOf(home, sketch);
    if (!definition || !isMeant(definition)) continue;
    const types = resultTypesOf(home.tree, definition.node)?.map((type) =>
      type.replace(/^(?:Self|self|static)$/, qualifier),
    );
    const known = mentionsTypeParameter(home, definition.node, types?.join()) ? undefined : types;
    results.set(known?.join(), known);
  }
  return results.size === 1 ? [...results.values()][0] : undefined;
}
