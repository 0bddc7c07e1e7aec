/** Whether a place is worth a word unasked. */
import { NONE } from '../base/none';
import { wordsOfName } from '../base/word-parts';
import type { SourceFile } from '../code/source-file';
import { classAt } from '../code/wholeness';
import { folderOf } from '../edits/checks/origins';
import { TokenKind } from '../syntax/token-kind';
import { WordClass } from '../syntax/word-class';
import { type Subject, Weight } from './checks/objection';
import { type Sketch, sketchesOf } from './functions/sketches';
import type { ReuseLevel } from './offer';

/** What the function and the place have in common. */
export interface BodyMeasure {
  /** In words and signs. A hole counts as one. */
  size: number;
  /** Its distinct names, members and literals, other than variables. With few, it is only a shape. */
  names: number;
  /** How many words and signs the call has fewer. */
  saving: number;
}

const WARNING = { size: 15, saving: 6, names: 2 };
const HINT = { size: 10, saving: 3 };
/** A function pasted whole under its own name is no chance likeness. */
export const SMALLEST_WARNING = 8;
const MOST_NAMESAKES = 2;
const LINES_IN_SIGHT = 20;
const OVERRIDES = ['override', 'Override'];
const CALLBACK =
  /^(?:on|On|visit|Visit|handle|Handle)(?:[A-Z_]|$)|^(?:Less|Swap|ServeHTTP|GET|POST|PUT|PATCH|DELETE)$|^[a-z]\w*_[A-Z][a-z]|^(?:set_?[uU]p|tear_?[dD]own)/;
const ACTION = /^(?:index|show|new|create|edit|update|destroy)$/i;
const LEGACY = /^(?:legacy|deprecated|obsolete|migrate|migration)$/;
const OPPOSITES =
  `success/failure show/hide show/erase show/clear enable/disable start/stop open/close add/remove min/max
  plus/minus push/pop first/last head/tail next/previous up/down left/right on/off encode/decode read/write`
    .split(/\s+/)
    .map((pair) => pair.split('/'));
const SHARED_PLACE = /(?:^|[/_.-])(?:utils?|helpers?|common|shared)(?=[/_.-])|(?:Utils?|Helpers?|Extensions)\.\w+$/;

/** A quick first test, before either file is read. */
export function mayEarn(level: ReuseLevel, { size, name, span }: Sketch, file: SourceFile): boolean {
  const isPasted = (other: Sketch) => other.name === name && other.span !== span;
  return size >= (level === 'hint' ? HINT : WARNING).size || sketchesOf(file).some(isPasted);
}

export function measureOf({ parsed, nodes, holes, locals, arguments: given, definition }: Subject): BodyMeasure {
  const { syntax } = parsed.source;
  const filled = [...holes.values()].flat().map((node) => parsed.tokensOf(node));
  const variables = new Set(Array.from(locals.values(), (variable) => variable?.name));
  const names = new Set<string>();
  let size = filled.length;
  for (const { start, end } of nodes.map((node) => parsed.tokensOf(node))) {
    for (let position = start; position < end; position++) {
      if (
        classAt(syntax, position) === WordClass.Terminator ||
        filled.some((each) => each.start <= position && position < each.end)
      )
        continue;
      size++;
      if (syntax.kindOf(position) !== TokenKind.Static && !variables.has(syntax.textOf(position)))
        names.add(syntax.textOf(position));
    }
  }
  const callSize = 2 + Math.max(1, 2 * given.length) + (definition.owner ? 2 : 0);
  return { size, names: names.size, saving: size - callSize };
}

export function levelOf(
  subject: Subject,
  { size, saving, names }: BodyMeasure,
  weight: Weight | undefined,
  isNewDependency = false,
): ReuseLevel | undefined {
  const { isTwin, caller, definition } = subject;
  // What an interface dictates is alike in every class that has it, and none of them is the original.
  const isDictated = OVERRIDES.some((word) => definition.modifiers.has(word));
  if ((weight !== undefined && weight >= Weight.Unfit) || (isDictated && (isTwin || definition.isStatic)))
    return undefined;
  const isPasted = isTwin && caller?.name === definition.name && size >= SMALLEST_WARNING;
  if (!isPasted && (size < HINT.size || saving < HINT.saving)) return undefined;
  const isLarge =
    isPasted || (size >= WARNING.size && saving >= WARNING.saving && names >= WARNING.names && !isNewDependency);
  return isLarge && weight !== Weight.Doubtful && !RESERVATIONS.some((holds) => holds(subject)) ? 'warning' : 'hint';
}

/** Signs that the likeness is by chance or by design, so that a maintainer would keep the code as it is. */
const RESERVATIONS: ((subject: Subject) => boolean)[] = [
  /** Two names for one body in one file are an alias, or parts of a family that may come to differ. */
  ({ isTwin, parsed, definition }) => isTwin && parsed.source === definition.parsed.source,
  /** Classes, tests and a platform's headers each keep their own copy of a function on purpose. */
  ({ isTwin, definition: { owner, parsed }, project, span }) =>
    isTwin && (owner !== undefined || project.purposeOf(span) !== 'product' || parsed.tree.language.family === 'c'),
  /** Many classes have an action of this name, so it is a step of a protocol, which means more than its body does. */
  ({ definition: { owner, name, span }, result, project }) =>
    owner !== undefined &&
    result === NONE &&
    project.catalog.named(name, span.file.language.family).length > MOST_NAMESAKES,
  /** Nobody edits another project's code, or leans on its insides. */
  ({ span, definition }) => span.file.isForeign === true || definition.span.file.isForeign === true,
  /**
   * A test spells out the product's code to test it, or so as not to depend on it, and spells out its own steps to be read
   * alone. Only the helpers that tests share are there to be called.
   */
  ({ project, span, definition }) =>
    project.purposeOf(span) !== 'product' &&
    (project.purposeOf(definition.span) === 'product' || !isSharedPlace(definition.span.path)),
  /** The function is there for a framework or an interface to call. */
  ({ definition: { name, owner, modifiers } }) =>
    CALLBACK.test(name) ||
    OVERRIDES.some((word) => modifiers.has(word)) ||
    (ACTION.test(name) && owner?.name.endsWith('Controller') === true),
  /** Code that is kept for old data or old callers must not follow the new, nor the new follow it. */
  ({ definition, caller, span }) =>
    isLegacy(definition.name, definition.span.path) || isLegacy(caller?.name ?? '', span.path),
  /** Whoever wrote a method just beside another had that in sight, and mostly meant the two to run in parallel. */
  ({ definition, caller, span }) =>
    definition.owner !== undefined &&
    caller?.owner?.name === definition.owner.name &&
    span.file === definition.span.file &&
    Math.abs(span.range.start.line - definition.span.range.start.line) <= LINES_IN_SIGHT,
  /** Two functions of one name in a Go package are never built together. */
  ({ definition, caller, span }) =>
    span.file.language.id === 'go' &&
    caller?.name === definition.name &&
    !caller.owner &&
    folderOf(span.path) === folderOf(definition.span.path),
  /** `failure` may have the steps of `success`, and would mislead by calling it. */
  ({ definition, caller }) => areOpposites(definition.name, caller?.name ?? ''),
  /** The code is the start of a longer chain of one operator, which reads as a whole. */
  ({ parsed: { tree }, result }) => {
    const operatorOf = (node: number) =>
      /binary|boolean_op/.test(tree.label(node)) ? tree.textOf(tree.nextSibling(node + 1)) : '';
    return (
      result !== NONE &&
      /^(?:[|+*^]|\|\||or)$/.test(operatorOf(result)) &&
      operatorOf(result) === operatorOf(tree.parents[result])
    );
  },
  /** The function is named for what it is given, as `checkIndex(index)` is, and here it would get something else. */
  ({ parsed: { tree, scopes }, definition, arguments: given, isTwin }) =>
    !isTwin &&
    given.some(({ parameter, nodes: [node] }) => {
      const subjects = wordsOfName(parameter.name).filter(
        (word) => word.length > 2 && wordsOfName(definition.name).includes(word),
      );
      const text = tree.textOf(node).toLowerCase();
      return (
        subjects.length > 0 &&
        scopes.usesIn(tree.rangeOf(node)).length > 0 &&
        !subjects.some((word) => text.includes(word.slice(0, 3)))
      );
    }),
];

function isLegacy(name: string, path: string): boolean {
  return [...wordsOfName(name), ...wordsOfName(path.replace(/.*[\\/]/, ''))].some((word) => LEGACY.test(word));
}

function areOpposites(name: string, other: string): boolean {
  const [ours, theirs] = [name, other].map(wordsOfName);
  const tells = (a: string, b: string) => ours.includes(a) && theirs.includes(b) && !theirs.includes(a);
  return OPPOSITES.some(([a, b]) => tells(a, b) || tells(b, a));
}

/** Whether a file's name, or its folder's, says that it is there to be used by others. */
export function isSharedPlace(path: string): boolean {
  return SHARED_PLACE.test(path.split(/[\\/]/).slice(-2).join('/'));
}
