import type { Language as Grammar } from 'web-tree-sitter';

/**
 * A grammar's node types, one for each distinct label. The label of a named node is its name; that of a keyword or
 * punctuation is its text in single quotes.
 */
export class NodeTypes {
  readonly labels: string[] = [];
  /** The type of each of the grammar's symbols, then that of ERROR. */
  readonly ofSymbol: Int32Array;
  /** The one type that no grammar has: that of every node of a template but its expressions. */
  readonly markup: number;
  readonly isNamed: Uint8Array;
  readonly isComment: Uint8Array;
  private readonly byLabel = new Map<string, number>();

  constructor(
    private readonly grammar: Grammar,
    comments: readonly string[],
  ) {
    this.ofSymbol = Int32Array.from({ length: grammar.nodeTypeCount + 1 }, (_, symbol) => {
      const name = grammar.nodeTypeForId(symbol) ?? '';
      const label = symbol === grammar.nodeTypeCount ? 'ERROR' : grammar.nodeTypeIsNamed(symbol) ? name : `'${name}'`;
      if (!this.byLabel.has(label)) this.byLabel.set(label, this.labels.push(label) - 1);
      return this.find(label);
    });
    this.markup = this.labels.push('markup') - 1;
    this.isNamed = Uint8Array.from(this.labels, (label) => Number(!label.startsWith("'")));
    this.isComment = Uint8Array.from(this.labels, (label) => Number(comments.includes(label)));
  }

  /** -1 if the grammar has no such type. */
  find(label: string): number {
    return this.byLabel.get(label) ?? -1;
  }

  /** -1 if the grammar has no such field. */
  findField(name: string): number {
    return this.grammar.fieldIdForName(name) ?? -1;
  }

  /** The text of a keyword or punctuation. */
  textOf(type: number): string {
    return this.labels[type].slice(1, -1);
  }
}
