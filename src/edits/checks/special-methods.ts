/** Methods that a language calls without their names being written, as Python's `len(self)` calls `__len__`. */
import { lineStartAt } from '../../code/text-lines';
import type { EditSite, Transition } from './site';

/** By family and method, the code that calls it. `@` stands for the bare receiver. */
const CALLS: Partial<Record<string, Record<string, string>>> = {
  python: {
    ...Object.fromEntries(
      'len repr hash abs int float bytes next reversed round dir'
        .split(' ')
        .map((name) => [`__${name}__`, `\\b${name}\\(@`]),
    ),
    __str__: String.raw`\b(?:str|print|format)\((?:.*, *)?@|\{@[}:]|\{@!s|% *\(?@`,
    __repr__: String.raw`\brepr\(@|\{@!r|%r.*% *\(?@`,
    __format__: String.raw`\bformat\(@|\{@[}:]`,
    __bool__: String.raw`\b(?:bool\(|(?:not|if|while) )@(?! +(?:is|in|[=!<>]))`,
    __iter__: String.raw`\b(?:iter|list|tuple|set|sorted|sum|min|max|any|all|enumerate|zip|join)\(@|\b(?:for .* in|from) @|\*@`,
    __contains__: String.raw`(?<!\bfor .*)\bin @`,
    __getitem__: String.raw`@\[(?!.*\] *=[^=])`,
    __setitem__: String.raw`@\[.*\] *=[^=]`,
    __delitem__: String.raw`\bdel @\[`,
    __getattr__: String.raw`\b(?:get|has)attr\(@`,
    __setattr__: String.raw`\bsetattr\(@|\bself\.\w+ *=[^=]`,
    __call__: String.raw`@\(`,
    __copy__: String.raw`\bcopy\(@`,
    __deepcopy__: String.raw`\bdeepcopy\(@`,
    ...operators({
      eq: '==',
      ne: '!=',
      lt: '<',
      le: '<=',
      gt: '>',
      ge: '>=',
      add: '\\+',
      sub: '-',
      mul: '\\*',
      truediv: '/',
    }),
  },
  javascript: {
    toString: String.raw`\$\{@\}|\bString\(@|\+ *@|@ *\+`,
    toJSON: String.raw`\bstringify\(@`,
    iterator: String.raw`\.\.\.@|\bof @|\bfrom\(@`,
  },
  java: {
    toString: String.raw`\+ *@|@ *\+|\b(?:valueOf|toString|format|append|print\w*)\(.*@`,
    hashCode: String.raw`\bhash(?:Code)?\(.*@`,
    equals: String.raw`\bequals\(@`,
  },
  csharp: { ToString: String.raw`\+ *@|@ *\+|\{@\}`, GetEnumerator: String.raw`\bin @` },
  php: {
    __toString: String.raw`\(string\) *@|\. *@|@ *\.|".*@.*"|\bstrval\(@`,
    count: String.raw`\bcount\(@`,
    jsonSerialize: String.raw`\bjson_encode\(@`,
    offsetGet: String.raw`@\[`,
  },
  ruby: { to_s: String.raw`#\{@\}|\b(?:puts|print|String)[ (]@`, inspect: String.raw`\bpp?[ (]@` },
  rust: { fmt: String.raw`\bself\.to_string\(|\{\}.*, *@|\{@\}`, eq: String.raw`@ *[=!]=` },
};
const RECEIVER = String.raw`\$?\b(?:self|this)\b(?!\.|->)`;
/** What Python calls for a class that lacks a method. */
const FALLBACKS = new Map(Object.entries({ __str__: '__repr__', __bool__: '__len__', __contains__: '__iter__' }));

function operators(symbols: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(symbols).map(([name, symbol]) => [`__${name}__`, `@ *${symbol}(?![=<>*/])`]),
  );
}

/** Those that an edit makes its lines call on their own object. */
export function newSpecialCalls({ before, after }: Transition): string[] {
  const [old, now] = [before, after].map(linesOf);
  if (!/self|this/.test(now)) return [];
  const { family, id } = after.tree.language;
  const around = [...after.surroundings()].find(({ kind }) => kind === 'class');
  return Object.entries(CALLS[id] ?? CALLS[family] ?? {}).flatMap(([name, code]) => {
    const call = new RegExp(code.replaceAll('@', () => RECEIVER));
    if (!call.test(now) || call.test(old)) return [];
    return around?.variables.has(name) ? name : (FALLBACKS.get(name) ?? name);
  });
}

function linesOf({ tree: { text }, start, end }: EditSite): string {
  const lineEnd = text.indexOf('\n', end);
  return text.slice(lineStartAt(text, start), lineEnd < 0 ? text.length : lineEnd);
}
