import fs from 'node:fs';
import path from 'node:path';
import { Language as Grammar, type Tree } from 'web-tree-sitter';
import { assetPath } from './assets';
import { compile } from './compilation';
import { FlatTree, type TextRange } from './flat-tree';
import { JointReader } from './joints';
import { grammarLanguageOf, type Language, requireLanguage } from './language';
import { apartFromMarkup, overlaid } from './markup/fragments';
import { readMarkup } from './markup/markup-reader';
import { withMarkup } from './markup/template-tree';
import { extractScripts } from './markup/script-blocks';
import { NodeTypes } from './node-types';
import { Outliner } from './outline';
import { applyPatches, findPatches, isUnnoticed, type SyntaxPatch } from './patches';
import { recover } from './recovery/recovery';
import { Runtime } from './runtime';
import { silence } from './silencing';
import { StallError } from './stall';
import { TokenFile } from './token-file';
import { type Damage, packTokenFile } from './token-packing';
import { Tokenizer } from './tokenizer';
import { copyNodes, findErrors, type TreeData } from './tree-data';
import { TreeReader } from './tree-reader';

/** The error cost of a text on which the parser got stuck: more than any other. */
const STUCK = 2 ** 32;
const MOST_PATCHED_PARSES = 2;

/** Looks at tree-sitter's own tree, before it is freed. */
type Inspect = (tree: Tree) => void;

export interface LoadedGrammar {
  grammar: Grammar;
  types: NodeTypes;
  reader: TreeReader;
  tokenizer: Tokenizer;
  outliner: Outliner;
  joints: JointReader;
}

export interface Parse {
  file: TokenFile;
  /** Of the text as a whole, before any recovery: 0 if it has no syntax error. */
  errorCost: number;
}

/** Text in, tokens out. Tree-sitter has one instance a thread, so a thread has one of these. */
export class SourceParser {
  private static instance: Promise<SourceParser> | undefined;
  private readonly tree = new FlatTree();
  private readonly partTree = new FlatTree();
  private readonly grammars = new Map<string, LoadedGrammar>();

  private constructor(readonly runtime: Runtime) {}

  static get(): Promise<SourceParser> {
    return (this.instance ??= (async () => {
      const runtime = new Runtime();
      await runtime.start();
      return new SourceParser(runtime);
    })());
  }

  parse(source: string, language: Language): Parse {
    const prepared = prepare(source, language);
    const { dialect, code, terminated } = prepared;
    const { types } = this.load(dialect);
    const { first, parsed } = this.readWhole(terminated, dialect);
    const parse = (part: string) => this.read(part, dialect, this.partTree);
    const { tree, ...damage } = recover(parsed.slice(0, code.length), first, { language: dialect, types, parse });
    // Release 0.1.0 met an error at each patch, and may have lost any of the code around it.
    if (parsed !== terminated) damage.recovered = [{ start: 0, end: code.length }];
    const errorCost = first?.errorCost ?? STUCK;
    if (!language.markup) return { file: this.tokenize(prepared, tree, damage), errorCost };

    const { text } = prepared;
    const template = withMarkup(tree, readMarkup(text, language.markup), text, { types, parse });
    // Releases that read no markup took two scripts around some for one.
    const [start, end] = [tree.starts[1], tree.ends[tree.count - 1]];
    if (tree.count > 1 && template.fragments.some((each) => start < each.start && each.end < end))
      damage.recovered = [{ start, end }];
    const withTemplate = { ...prepared, code: overlaid(code, text, template.fragments) };
    return { file: this.tokenize(withTemplate, template.tree, damage, template.fragments), errorCost };
  }

  /** With no patches, recovery or markup, which gives the tokens of release 0.1.0. */
  parseUnmended(source: string, language: Language): Parse {
    const prepared = prepare(source, language);
    const tree = this.read(prepared.terminated, prepared.dialect, this.tree);
    if (!tree) throw new StallError();
    return { file: this.tokenize(prepared, tree, { recovered: [], unread: [] }), errorCost: tree.errorCost };
  }

  /** The whole syntax tree, which only edits need. */
  parseTree(source: string, language: Language): TreeData {
    const { dialect, terminated } = prepare(source, language);
    const { grammar, types, tokenizer } = this.load(dialect);
    let errors: TextRange[] = [];
    const costOf = (text: string) =>
      this.readWhole(text, dialect, (tree) => (errors = findErrors(tree))).first?.errorCost ?? STUCK;
    let cost = costOf(terminated);
    const patches = cost > 0 ? findPatches(terminated, dialect.treePatches) : [];
    // The last parse is the one that stays in the tree.
    if (patches.length > 0) {
      const patchedCost = costOf(applyPatches(terminated, patches));
      cost = patchedCost < cost ? patchedCost : costOf(terminated);
    }
    if (cost === STUCK) throw new StallError();
    tokenizer.renest(this.tree);
    const fieldNames = Array.from(grammar.fields, (name) => name ?? '');
    return { languageId: dialect.id, labels: types.labels, fieldNames, nodes: copyNodes(this.tree), errors };
  }

  /** Synchronous, so that two loads cannot race. */
  load(language: Language): LoadedGrammar {
    let loaded = this.grammars.get(language.id);
    if (!loaded) {
      const binary = fs.readFileSync(assetPath('grammars', path.basename(language.grammar ?? '')));
      const grammar = Grammar.loadSync(compile(binary));
      const types = new NodeTypes(grammar, language.comments ?? []);
      const reader = new TreeReader(this.runtime.memory, grammar, types);
      const tokenizer = new Tokenizer(language, types);
      const outliner = new Outliner(tokenizer, language, types);
      loaded = { grammar, types, reader, tokenizer, outliner, joints: new JointReader(tokenizer, language, types) };
      this.grammars.set(language.id, loaded);
    }
    return loaded;
  }

  private tokenize(
    { text, scripts, dialect, code }: Prepared,
    tree: FlatTree,
    damage: Damage,
    markup: readonly TextRange[] = [],
  ): TokenFile {
    const { tokenizer, outliner, joints } = this.load(dialect);
    const { tokens } = tokenizer.run(code, tree);
    const outline = apartFromMarkup(outliner.run(), tokens, markup);
    tokenizer.renest();
    const comments = scripts
      ? [...tree.comments, ...scripts.comments].sort((a, b) => a.start - b.start)
      : tree.comments;
    silence(text, comments, tokens, outline.lists);
    return new TokenFile(packTokenFile(text, tokens, outline, joints.run(), damage, markup));
  }

  /** The tree of a whole text, and the patched text that gave it. Patches that hit sound code are taken back. */
  private readWhole(text: string, language: Language, inspect?: Inspect) {
    const attempt = (patches: readonly SyntaxPatch[]) => {
      const parsed = applyPatches(text, patches);
      const first = this.read(parsed, language, this.tree, inspect);
      return { first, parsed, right: patches.filter((patch) => first && isUnnoticed(patch, first)) };
    };
    let patches = findPatches(text, language.patches);
    for (let tries = 1; ; tries++) {
      const { right, ...reading } = attempt(patches);
      if (right.length === patches.length) return reading;
      patches = tries < MOST_PATCHED_PARSES ? right : [];
    }
  }

  /** Fills a tree and assigns its roles, unless the parser gets stuck. */
  private read(text: string, language: Language, into: FlatTree, inspect?: Inspect): FlatTree | undefined {
    const { grammar, reader, tokenizer } = this.load(language);
    return this.runtime.withTree(text, grammar, (tree) => {
      reader.read(tree, into);
      inspect?.(tree);
      into.text = text;
      tokenizer.selectors.assign(into, into.roles);
      return into;
    });
  }
}

type Prepared = ReturnType<typeof prepare>;

/** The code in a source text, at the same offsets, and the language that it is in. */
function prepare(source: string, language: Language) {
  // Most grammars do not end a line at a lone CR.
  const text = source.includes('\r') ? source.replace(/\r(?!\n)/g, '\n') : source;
  const scripts = language.grammar ? undefined : extractScripts(text);
  const dialect = scripts ? requireLanguage(scripts.languageId) : grammarLanguageOf(text, language);
  const code = scripts?.text ?? text;
  // Some scanners never return if the text ends before its last line does.
  return { text, scripts, dialect, code, terminated: code.endsWith('\n') ? code : `${code}\n` };
}
