import { marginAt } from '../../../code/text-lines';
import type { TextRange } from '../../../syntax/flat-tree';
import type { Import, ImportItem } from '../import';
import type { ImportContext, ImportSyntax, StatementRead } from '../import-syntax';
import {
  C_COMMENTS,
  groupRange,
  groupsOf,
  type MaskedText,
  NAME,
  opaquePattern,
  pattern,
  QUOTED,
} from '../masked-text';

const TEMPLATE = String.raw`\x60(?:\\[^]|[^\x60\\])*\x60`;
const REGULAR_EXPRESSION = String.raw`\/(?<=(?:[(,=:!&|?;[]|=>|return) ?\/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/`;
const START = String.raw`(?<=^[ \t\uFEFF]*|[;>][ \t]*)`;
const MODULE = String.raw`["'](?<module>_*)["']`;
const ESM = pattern(
  String.raw`${START}(?<keyword>import|export)\b\s*(?<type>type\b\s*(?!from\b|,))?(?:(?<first>${NAME})\s*,?\s*)??` +
    String.raw`(?:(?:(?<star>\*(?:\s*as\s+(?<whole>${NAME}))?)|\{(?<list>[^{}]*)\})?\s*\bfrom\s*)?${MODULE}` +
    String.raw`(?:[ \t]*(?:with|assert)\s*\{[^}]*\})?(?:[ \t]*;)?`,
);
/** `tail` may be empty, and under a `?` a group that matches nothing counts as missing. */
const REQUIRE = pattern(
  String.raw`(?<head>${START}(?:const|let|var|import)\b\s*(?:(?<whole>${NAME})|\{(?<list>[^{}]*)\})\s*=\s*)?` +
    String.raw`(?<![\w$.])require\(\s*${MODULE}\s*\)(?:(?<tail>[ \t]*(?:;|$(?!\s*[.(,[?|&])))|)`,
);
const ITEM = new RegExp(String.raw`^(type\s+(?!as\s+\S+$))?(${NAME})(?:(?:\s+as\s+|\s*:\s*)(${NAME}))?$`, 'u');
const NODE_MODULES =
  /^(?:node:|(?:assert|buffer|child_process|crypto|events|fs|https?|module|net|os|path|process|readline|stream|url|util|worker_threads|zlib)(?:\/|$))/;

function namesIn(source: MaskedText, list: TextRange, base: Pick<Import, 'module' | 'modifier'>): ImportItem[] {
  return source.itemsIn(list).flatMap((range) => {
    const [, type, name, local = name] = (ITEM.exec(source.codeOf(range)) ?? []) as (string | undefined)[];
    return name ? { ...base, ...range, kind: 'name', name, local, modifier: type ? 'type' : base.modifier } : [];
  });
}

function* readModules(source: MaskedText): Iterable<StatementRead> {
  for (const match of source.code.matchAll(ESM)) {
    const groups = groupsOf(match);
    const isExported = groups.keyword === 'export';
    if (isExported && groups.star === undefined && groups.list === undefined) continue;
    const range = { start: match.index, end: match.index + match[0].length };
    const base = {
      module: source.textOf(groupRange(match, 'module')),
      modifier: groups.type ? ('type' as const) : undefined,
    };
    const list = groups.list === undefined ? undefined : groupRange(match, 'list');
    const items: ImportItem[] = [];
    if (groups.first)
      items.push({ ...base, ...groupRange(match, 'first'), kind: 'name', name: 'default', local: groups.first });
    if (groups.star)
      items.push({ ...base, ...groupRange(match, 'star'), kind: groups.whole ? 'module' : 'all', local: groups.whole });
    if (list) items.push(...namesIn(source, list, base));
    if (items.length === 0) items.push({ ...base, ...range, kind: 'load' });
    yield { ...range, items, list, isExported, level: 'top' };
  }
}

function* readRequires(source: MaskedText): Iterable<StatementRead> {
  if (!source.code.includes('require(')) return;
  for (const match of source.code.matchAll(REQUIRE)) {
    const groups = groupsOf(match);
    const range = { start: match.index, end: match.index + match[0].length };
    const module = source.textOf(groupRange(match, 'module'));
    const margin = marginAt(source.code, range.start);
    const list = groups.list === undefined ? undefined : groupRange(match, 'list');
    const names = list ? namesIn(source, list, { module }) : [];
    const isPlain = groups.tail !== undefined && names.length === (list ? source.itemsIn(list).length : 0);
    const level = margin === '' ? 'top' : undefined;
    if (isPlain && names.length > 0) yield { ...range, items: names, list, level };
    else if (isPlain && groups.whole)
      yield { ...range, items: [{ ...range, module, kind: 'module', local: groups.whole }], level };
    else {
      const isStatement = isPlain && (range.start === 0 || source.code[range.start - 1] === '\n');
      yield { ...range, items: [{ ...range, module, kind: 'load' }], level: isStatement ? 'top' : 'nested' };
    }
  }
}

function isCommonJs({ path, source }: ImportContext): boolean {
  if (/\.(?:m[jt]s|c?tsx?)$/.test(path) || /^[ \t]*(?:import|export)[\s{*]/m.test(source.code)) return false;
  return path.endsWith('.cjs') || /\b(?:require\(|module\.exports\b|exports\.)/.test(source.code);
}

/** How the file's own imports are written, or else its other code. */
function habitsOf({ source, statements }: ImportContext): { quote: string; terminator: string; padding: string } {
  const examples = statements.filter(({ level }) => level === 'top').map((each) => source.codeOf(each));
  const code = examples.length > 0 ? examples.join('\n') : source.code;
  const count = (sign: RegExp) => code.match(sign)?.length ?? 0;
  const hasSemicolons = count(/;[ \t]*\r?$/gm) * 2 >= count(/[)'"][ \t]*\r?$/gm);
  return {
    quote: count(/"/g) > count(/'/g) ? '"' : "'",
    terminator: hasSemicolons ? ';' : '',
    padding: count(/(?:import|const|type|,) \{\w/g) > count(/(?:import|const|type|,) \{ \w/g) ? '' : ' ',
  };
}

function printItem({ name = '', local = name, modifier }: Import, isTypeList: boolean, context: ImportContext): string {
  const alias = name === local ? '' : name + (isCommonJs(context) ? ': ' : ' as ');
  return (modifier === 'type' && !isTypeList ? 'type ' : '') + alias + local;
}

export const JAVASCRIPT_IMPORTS: ImportSyntax = {
  opaque: opaquePattern(C_COMMENTS, QUOTED, TEMPLATE, REGULAR_EXPRESSION),
  read: (source) => [...readModules(source), ...readRequires(source)],
  print(imports, context) {
    const [{ kind, module, name, local = '', modifier }] = imports;
    const { quote, terminator, padding } = habitsOf(context);
    const from = quote + module + quote;
    const list = `{${padding}${imports.map((each) => printItem(each, true, context)).join(', ')}${padding}}`;
    if (isCommonJs(context)) {
      const head = kind === 'load' ? '' : `const ${kind === 'module' || name === 'default' ? local : list} = `;
      return `${head}require(${from})${terminator}`;
    }
    if (kind === 'load') return `import ${from}${terminator}`;
    const clause = kind === 'module' ? `* as ${local}` : name === 'default' ? local : list;
    return `import ${modifier === 'type' ? 'type ' : ''}${clause} from ${from}${terminator}`;
  },
  lists: {
    keyOf: ({ kind, module, name, modifier = '' }) =>
      kind === 'name' && name !== 'default' ? `${modifier} ${module}` : undefined,
    printItem: (wanted, statement, context) =>
      printItem(wanted, !statement || /^import\s+type\b/.test(context.source.codeOf(statement)), context),
  },
  groupOf(wanted, context) {
    const { module } = wanted;
    if (module.startsWith('.')) return module.startsWith('..') ? 3 : 4;
    return NODE_MODULES.test(module) ? 0 : context.isOwn(module) ? 2 : 1;
  },
  // Parents come before their children, as linters and editors sort paths.
  sortKeyOf: ({ module }) => module.replaceAll('../', ' '),
  preamble: /^(?:#!.*)?(?:\s*["']_+["'];?)*/,
};
