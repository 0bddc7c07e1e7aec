/** How the languages whose calls are written differ. Any other language has its places listed. */
import type { Language } from '../syntax/language';

export interface CallDialect {
  /** The receiver's name, where it is not a parameter. */
  self?: string;
  /** A method may use its class's members without a receiver. */
  impliesSelf?: true;
  /** What stands between an object and its method, and between a class and its static one. */
  dot: string;
  staticDot: string;
  /** What a class calls itself before a static member. */
  ownClass?: string[];
  /** Code with a wrong type does not build. */
  checksTypes?: true;
  /** An argument may be a copy, so that changing a part of it changes nothing for the caller. */
  copiesArguments?: true;
  /** The last expression of a body is its result. */
  returnsTail?: true;
  /** Which methods a subclass can replace: all but those with one of these words, or only those with one. */
  overridable?: { unless: string[] } | { onlyWith: string[] };
  /** How far a function can be seen if it has no modifier that says. */
  reach: 'file' | 'class' | 'folder' | 'project';
  /** A variable needs no declaration but its first assignment. */
  declaresByAssigning?: true;
  /** Words that declare a variable, any of which may stand for another. */
  declaringWords?: string[];
  /** A conditional expression, as a row of words and of C, A and B for its parts. */
  conditional?: string;
  /** How a call waits. `{}` stands for the call. */
  awaiting?: string;
  /** Words whose meaning depends on the function that they are in. */
  boundWords?: RegExp;
}

const TERNARY = 'C ? A : B';

const JAVASCRIPT: CallDialect = {
  self: 'this',
  dot: '.',
  staticDot: '.',
  overridable: { unless: ['private', 'static'] },
  reach: 'project',
  declaringWords: ['const', 'let', 'var'],
  conditional: TERNARY,
  awaiting: 'await {}',
  boundWords: /^(?:arguments|super|new\.target|import\.meta|__dirname|__filename|require)$/,
};

const C: CallDialect = {
  dot: '.',
  staticDot: '::',
  checksTypes: true,
  copiesArguments: true,
  reach: 'project',
  conditional: TERNARY,
  boundWords: /^(?:__func__|__FUNCTION__|__LINE__|__FILE__|alloca|goto|setjmp|static|va_start|#if|#ifdef|#ifndef)$/,
};

const DIALECTS: Partial<Record<string, CallDialect>> = {
  javascript: JAVASCRIPT,
  typescript: { ...JAVASCRIPT, checksTypes: true },
  typescriptreact: { ...JAVASCRIPT, checksTypes: true },
  python: {
    declaresByAssigning: true,
    dot: '.',
    staticDot: '.',
    overridable: { unless: ['staticmethod', 'final'] },
    reach: 'project',
    conditional: 'A if C else B',
    awaiting: 'await {}',
    boundWords: /^(?:super|global|nonlocal|__name__|__file__|__class__|globals|_getframe|stacklevel)$/,
  },
  java: {
    self: 'this',
    impliesSelf: true,
    dot: '.',
    staticDot: '.',
    checksTypes: true,
    overridable: { unless: ['private', 'static', 'final'] },
    reach: 'folder',
    conditional: TERNARY,
    boundWords: /^super$/,
  },
  kotlin: {
    self: 'this',
    impliesSelf: true,
    dot: '.',
    staticDot: '.',
    checksTypes: true,
    overridable: { onlyWith: ['open', 'override', 'interface'] },
    reach: 'project',
    declaringWords: ['val', 'var'],
    boundWords: /^super$/,
  },
  csharp: {
    self: 'this',
    impliesSelf: true,
    dot: '.',
    staticDot: '.',
    checksTypes: true,
    copiesArguments: true,
    overridable: { onlyWith: ['virtual', 'override', 'interface'] },
    reach: 'class',
    conditional: TERNARY,
    awaiting: 'await {}',
    boundWords: /^(?:base|goto|nameof|stackalloc|using|#if)$/,
  },
  go: {
    dot: '.',
    staticDot: '.',
    checksTypes: true,
    copiesArguments: true,
    reach: 'project',
    boundWords: /^(?:defer|goto|recover|Caller|Callers)$/,
  },
  rust: {
    self: 'self',
    dot: '.',
    staticDot: '::',
    ownClass: ['Self'],
    checksTypes: true,
    copiesArguments: true,
    returnsTail: true,
    overridable: { onlyWith: ['trait'] },
    reach: 'file',
    awaiting: '{}.await',
    boundWords: /^(?:super|static|line|file|module_path)$/,
  },
  c: C,
  cpp: { ...C, self: 'this', impliesSelf: true, overridable: { onlyWith: ['virtual', 'override'] } },
  php: {
    declaresByAssigning: true,
    self: '$this',
    dot: '->',
    staticDot: '::',
    ownClass: ['self', 'static'],
    copiesArguments: true,
    overridable: { unless: ['private', 'static', 'final'] },
    reach: 'project',
    conditional: TERNARY,
    boundWords: /^(?:parent|global|func_get_args|func_num_args|__(?:FUNCTION|METHOD|CLASS|DIR|FILE|LINE)__)$/,
  },
  ruby: {
    declaresByAssigning: true,
    self: 'self',
    impliesSelf: true,
    dot: '.',
    staticDot: '.',
    returnsTail: true,
    overridable: { unless: ['static'] },
    reach: 'project',
    conditional: TERNARY,
    boundWords: /^(?:super|block_given\?|caller|__method__|__FILE__|__dir__|\$\d|\$~|last_match)$/,
  },
};

const LISTED_ONLY: CallDialect = { dot: '.', staticDot: '.', reach: 'project' };

export function callDialectOf({ id }: Language): CallDialect {
  return DIALECTS[id] ?? LISTED_ONLY;
}

export function writesCallsIn({ id }: Language): boolean {
  return id in DIALECTS;
}
