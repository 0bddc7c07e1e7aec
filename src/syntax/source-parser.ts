import fs from 'node:fs';
import path from 'node:path';
import { Language as Grammar, type Tree } from 'web-tree-sitter';
import { assetPath } from './assets';
import { compile } from './compilation';
import { FlatTree } from './flat-tree';
import { dialectOf, type Language, requireLanguage } from './language';
import { NodeTypes } from './node-types';
import { Outliner } from './outline';
import { recover } from './recovery/recovery';
import { Runtime } from './runtime';
import { extractScripts } from './script-blocks';
import { silence } from './silencing';
import { StallError } from './stall';
import { TokenFile } from './token-file';
import { packTokenFile } from './token-packing';
import { Tokenizer } from './tokenizer';
import { copyNodes, findErrors, type TreeData } from './tree-data';
import { TreeReader } from './tree-reader';

/** The error cost of a text on which the parser got stuck: more than any other. */
const STUCK = 2 ** 32;

export interface LoadedGrammar {
  grammar: Grammar;
  types: NodeTypes;
  reader: TreeReader;
  tokenizer: Tokenizer;
  outliner: Outliner;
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
    const { text, scripts, dialect, code, terminated } = prepare(source, language);
    const { types, tokenizer, outliner } = this.load(dialect);
    const first = this.read(terminated, dialect, this.tree);
    const parse = (part: string) => this.read(part, dialect, this.partTree);
    const { tree, ...damage } = recover(code, first, { language: dialect, types, parse });

    const { tokens } = tokenizer.run(code, tree);
    const outline = outliner.run();
    const comments = scripts
      ? [...tree.comments, ...scripts.comments].sort((a, b) => a.start - b.start)
      : tree.comments;
    silence(text, comments, tokens, outline.lists);
    return { file: new TokenFile(packTokenFile(text, tokens, outline, damage)), errorCost: first?.errorCost ?? STUCK };
  }

  /** The whole syntax tree, which only edits need. */
  parseTree(source: string, language: Language): TreeData {
    const { dialect, terminated } = prepare(source, language);
    const { reader, grammar, types } = this.load(dialect);
    const errors = this.withTree(terminated, dialect, (tree) => {
      reader.read(tree, this.tree);
      return findErrors(tree);
    });
    const fieldNames = Array.from(grammar.fields, (name) => name ?? '');
    return { languageId: dialect.id, labels: types.labels, fieldNames, nodes: copyNodes(this.tree), errors };
  }

  withTree<Result>(text: string, language: Language, use: (tree: Tree) => Result): Result {
    const used = this.runtime.withTree(text, this.load(language).grammar, (tree) => [use(tree)]);
    if (!used) throw new StallError('it got stuck on a syntax error');
    return used[0];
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
      loaded = { grammar, types, reader, tokenizer, outliner: new Outliner(tokenizer, language, types) };
      this.grammars.set(language.id, loaded);
    }
    return loaded;
  }

  /** Fills a tree and assigns its roles, unless the parser gets stuck. */
  private read(text: string, language: Language, into: FlatTree): FlatTree | undefined {
    const { grammar, reader, tokenizer } = this.load(language);
    return this.runtime.withTree(text, grammar, (tree) => {
      reader.read(tree, into);
      into.text = text;
      tokenizer.selectors.assign(into, into.roles);
      return into;
    });
  }
}

/** The code in a source text, at the same offsets, and the language that it is in. */
function prepare(source: string, language: Language) {
  // Most grammars do not end a line at a lone CR.
  const text = source.includes('\r') ? source.replace(/\r(?!\n)/g, '\n') : source;
  const scripts = language.grammar ? undefined : extractScripts(text);
  const dialect = scripts ? requireLanguage(scripts.languageId) : dialectOf(text, language);
  const code = scripts?.text ?? text;
  // Some scanners never return if the text ends before its last line does.
  return { text, scripts, dialect, code, terminated: code.endsWith('\n') ? code : `${code}\n` };
}
