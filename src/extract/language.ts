/**
 * All that Extract knows of a language. The rest of this folder analyses copies into a plain `Draft`, and asks one of
 * these wherever languages differ. Those in `languages/` may use the core, which never imports them.
 */
import type { Edit, TextFile } from '../edits/plan';
import type { Import } from '../semantics/imports/import';
import type { Scopes } from '../semantics/scopes/scopes';
import type { Use, Variable } from '../semantics/scopes/variables';
import type { TextRange } from '../syntax/flat-tree';
import type { Checkers } from './compiler';
import type { Decline } from './decline';
import type { Dialect } from './dialect';
import type { CallSite, Control, Draft, Extraction, Host, Parameter, Wish } from './draft';
import { type Conventions, type Fragment, Source } from './fragment';
import type { ExtractionProject } from './project';

export interface ExtractLanguage {
  dialect: Dialect;
  syntax: SyntaxRules;
  variables: VariableRules;
  classes: ClassRules;
  modules: ModuleRules;
  printer: Printer;
  /** Why no function could stand in for the fragment, as a sentence. */
  obstacle(fragment: Fragment, control: Control): string | undefined;
  /** Where the function can go, best first. It declines if that is nowhere. */
  placements(copies: readonly Fragment[], wish: Wish, project: ExtractionProject): Host[];
  /** Declines a name that the language's tools would not accept for this code. */
  checkName?: (model: Fragment, name: string) => void;
  /** The draft with what declarations tell of its signature. It declines one that the language cannot spell. */
  complete(draft: Draft, project: ExtractionProject): Draft;
  /** What a reviewer would hold against the draft in this language alone, as clauses. */
  flawsOf(draft: Draft): string[];
  /** Whether a compiler judges what is written in this file, and so may reject the best draft. */
  isCompiled(source: Source): boolean;
  /** Without one, a draft is written as `complete` left it. */
  writer(source: Source, project: ExtractionProject, checkers: Checkers): Writer | undefined;
}

export interface SyntaxRules {
  /** Whether a node is a type that does not run. */
  isType(source: Source, node: number): boolean;
  /** The types among a node's children whose names are paired with another copy's. */
  typesOf(source: Source, node: number): number[];
  /** Whether another expression could stand in this one's place, as far as the grammar goes. */
  canBeHole(fragment: Fragment, node: number): boolean;
  /** Whether a member's name, or an object's key, can be computed instead. */
  canBeKey(fragment: Fragment, node: number): boolean;
  /** Whether an expression would mean something else at the call, or in a callback there. */
  isTiedToPlace(fragment: Fragment, node: number): boolean;
  /** Whether what is inside a node may run many times. */
  repeats(source: Source, node: number): boolean;
  /** Whether a node runs after code that is written to its right. */
  runsLate(source: Source, node: number): boolean;
  /** Whether a parameter takes one argument by position, as it is given. */
  isPlainFormal(source: Source, formal: number): boolean;
  /** The node with the name and the value, if a statement only gives one variable its value; or `NONE`. */
  declaratorOf(source: Source, statement: number): number;
}

export interface VariableRules {
  /** Whether it surely has a value where the fragment starts, so that it can be passed. */
  isBound(fragment: Fragment, variable: Variable): boolean;
  /** Whether one of the fragment's own surely has a value at a node inside it. */
  hasValueAt(fragment: Fragment, variable: Variable, node: number): boolean;
  /** Whether a function that sees the variable can assign it as the fragment does. */
  canAssignInPlace(fragment: Fragment, variable: Variable): boolean;
  /** Whether the fragment defines it, as a function or a class, so that a call could not assign it instead. */
  isDefinedIn(fragment: Fragment, variable: Variable): boolean;
  /** Whether another file may read what the fragment assigns to a variable of the top level. */
  mayBeImported(fragment: Fragment, variable: Variable, project: ExtractionProject): boolean;
  /** Whether a mention is of a type parameter that the function can declare for itself. */
  isTypeParameter(fragment: Fragment, use: Use): boolean;
  /** Whether it has its value before any code of its scope runs. */
  isHoisted(source: Source, variable: Variable): boolean;
  /** Whether an import, or that member of it, can change under those who import it. */
  isLiveBinding(source: Source, variable: Variable, project: ExtractionProject, member?: string): boolean;
  /** Whether a member of a variable that does not change can be read at the call. */
  isConstantMember(member: MemberRead, project: ExtractionProject): boolean;
}

export interface MemberRead {
  fragment: Fragment;
  node: number;
  object: Variable;
  name: string;
  /** The object is a whole module. */
  isOfModule: boolean;
  /** It is spelt as a constant, and nothing assigns it. */
  isInTable: boolean;
  /** The fragment would have read it anyway, so any failure is not a new one. */
  isCertain: boolean;
}

export interface ClassRules {
  /** The method that a fragment is in, however deep, unless the receiver is another there; or `NONE`. */
  methodOf(fragment: Fragment): number;
  kindOfMethod(fragment: Fragment): 'instance' | 'class' | 'static';
  /** The parameter that holds the receiver, where that is no keyword. */
  receiverOf(fragment: Fragment): Variable | undefined;
  /** The keywords in it that mean its function's receiver. */
  receiversIn(fragment: Fragment): number[];
  /** Whether it could call another method of its receiver. */
  hasReceiver(fragment: Fragment): boolean;
  /** What the name of a function starts with that only its file or its class uses. */
  privatePrefix(host: Host): string;
  /** The name of the method that makes an object. */
  constructorName: string;
  /** The expressions that name a class's bases. */
  basesOf(source: Source, type: number): number[];
  /** Whether reading a member that was never assigned gives a value, and no error. */
  allowsMissingMembers: boolean;
  /** The list of a class's bases, or `NONE`. */
  heritageOf(source: Source, type: number): number;
  /** What only a method of its class can use, such as `super`. */
  secretsIn(fragment: Fragment): number[];
}

export interface ModuleRules {
  /** Files import each other only in one style. None for a file that can import nothing. */
  styleOf(source: Source): string | undefined;
  /** Whether a name that the file does not declare may be another thing in any other file. */
  isOfItsFile(source: Source, name: string): boolean;
  /** Whether the import of a module gives its name to the package at the top, which other imports share. */
  bindsPackage(item: Import): boolean;
  /** The imports that code needs without naming them. */
  impliedImports(fragment: Fragment): Import[];
  /** Whether a node would mean something else in another file. */
  isTiedToFile(source: Source, node: number): boolean;
  /** The file that loading one imported name loads, if it is the project's. */
  fileOf(source: Source, specifier: string, imported: string, project: ExtractionProject): string | undefined;
  /** Whether tests replace what a name of this file means, so that code that uses it must not leave. */
  isPatched(source: Source, name: string, project: ExtractionProject): boolean;
  /** Whether only its own file names a function of the top level. */
  isPrivate(source: Source, variable: Variable, project: ExtractionProject): boolean;
  /** The name of what a file exports as a whole or by default, if it has one. */
  mainExportOf(source: Source): string | undefined;
  /** Whether a statement of the top level must stay below the file's functions. */
  closesFile(source: Source, statement: number): boolean;
  canExport(source: Source): boolean;
  /** What stands before a definition that is exported. */
  exportKeyword(source: Source): string;
  /** What else exports a function that is about to be defined. */
  exportNew(source: Source, name: string): Edit[];
  exportExisting(source: Source, variable: Variable): Edit[];
  /** Why the user should look before a function is added to a file's top level. */
  cautionAbout?: (source: Source, name: string) => string | undefined;
  /** The text of a file that holds only the function. */
  printModule(draft: Draft, name: string, definition: string, project: ExtractionProject): string;
}

/** Text for a range of the model. */
export type Substitution = TextRange & { text: string };

export interface Callee {
  /** With any type arguments. */
  name: string;
  parameters: readonly Parameter[];
}

export interface Heading {
  name: string;
  margin: string;
  /** What stands before it if it is exported. */
  keyword: string;
  /** The statement of the model's function, if the new one takes its place and its documentation; or `NONE`. */
  namesake: number;
}

export interface Printer {
  /** Its first line has no margin. */
  printFunction(draft: Draft, heading: Heading): string;
  /** What takes the place of one copy. */
  printCall(draft: Draft, match: CallSite, callee: Callee): Edit;
  /** Makes the name of a member, or a key, the value of a parameter. */
  computedKey(model: Fragment, key: number, name: string): Substitution[];
  /** Whether the variables that are used later come back in one value that the call takes apart. */
  packsOutputs(draft: Draft): boolean;
  /** The conditions, as they are written, that hold when a variable's value is missing and that a caller can repeat. */
  testsOfAbsence(name: string): string[];
  /** Whether one value that is used later can be told from an early return by packing it. */
  packsOneOutput: boolean;
  /** Whether a function that returns a value somewhere must name one in every `return`. */
  spellsEveryResult: boolean;
  /** The statements outside a copy that only it needed. */
  deadDeclarations(draft: Draft, match: CallSite): number[];
  /** Whether those who call a copy's function could call one with these parameters instead. */
  isCalledAlike(draft: Draft, match: CallSite, parameters: readonly Parameter[]): boolean;
}

/** Turns drafts into edits with the help of a type checker. */
export interface Writer {
  /** It has used up the checks that one plan may take. */
  readonly isSpent: boolean;
  write(extraction: Extraction): Promise<Edit[] | Decline>;
}

const languages = new WeakMap<Source, ExtractLanguage>();

export function sourceIn(language: ExtractLanguage, file: TextFile, scopes: Scopes, conventions: Conventions): Source {
  const source = new Source(file, scopes, language.dialect, conventions);
  languages.set(source, language);
  return source;
}

export function languageOf({ source }: { source: Source }): ExtractLanguage {
  const language = languages.get(source);
  if (!language) throw new Error(`${source.file.path} was not opened in a language.`);
  return language;
}
