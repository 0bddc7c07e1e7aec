/** The little that the witness rule knows of languages and their libraries. Whatever it does not know counts against an edit. */
import type { SyntaxTree } from '../../syntax/syntax-tree';

const DYNAMIC = /^(?:javascript(?:react)?|python|ruby|php|lua|r|elixir|shellscript|powershell)$/;
const OWNING = /^(?:c|cpp|objective-c|rust|zig)$/;

/** Calls that only look at their receiver and their arguments, by the last word of their names. */
const OBSERVER = new RegExp(
  `^(?:${`(?:[iI]s|[hH]as)(?:[A-Z_]\\w*)? len length size cap [cC]ontains\\w* includes [eE]quals\\w* (?:[sS]tarts|[eE]nds)_?[wW]ith
  [tT]oString to_string String str repr type isinstance isset empty hasattr callable bool int float Number abs round floor ceil sqrt
  strlen strn?cmp memcmp clone as_ref as_str format Sprintf Errorf [efF]?[pP]rint(?:f|ln)? WriteLine puts
  [lL]og\\w* (?:[dD]ebug|[iI]nfo|[wW]arn(?:ing)?|[eE]rror|[tT]race)f? (?:debug_)?assert\\w* requireNonNull`
    .split(/\s+/)
    .join('|')})$`,
);

/** Whether a compiler picks overloads and conversions by the types of a whole expression. */
export function isTyped({ language }: SyntaxTree): boolean {
  return !DYNAMIC.test(language.id);
}

/** Whether handing a value on may free it or move it away. */
export function hasOwners({ language }: SyntaxTree): boolean {
  return OWNING.test(language.id);
}

/** `callee` is written with its qualifier, as `Math.max` or `rows.size`. */
export function isObserver(callee: string): boolean {
  return /^[mM]ath\./.test(callee) || OBSERVER.test(/\w*(?=\W*$)/.exec(callee)?.[0] ?? '');
}
