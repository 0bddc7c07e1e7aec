/** Making a function of a file's top level available to other files. */
import { NONE } from '../../../base/none';
import { endOfLine, marginAt, startsLine } from '../../../code/text-lines';
import type { Edit } from '../../../edits/plan';
import type { Variable } from '../../../semantics/scopes/variables';
import { Decline } from '../../decline';
import type { Source } from '../../fragment';
import { Style } from '../../writing/style';
import { moduleStyleOf } from './module-style';

/** In CommonJS, the object after `module.exports =`, or the last statement that sets a property of `exports`. */
export function exportsObjectOf(source: Source): number | undefined {
  const { tree } = source;
  const assignments = tree.children(0).filter((statement) => source.is(statement + 1, 'assignment_expression'));
  const whole = assignments.filter((statement) => tree.textOf(statement + 2) === 'module.exports');
  if (whole.length === 0)
    return assignments.findLast((statement) => /^(?:module\.)?exports\.\w+$/.test(tree.textOf(statement + 2)));
  const object = tree.child(whole[0] + 1, 'right');
  // An object with methods of its own is something other than a list of exports, such as a plug-in.
  return whole.length === 1 && source.is(object, 'object') && tree.childLabelled(object, 'method_definition') === NONE
    ? object
    : undefined;
}

/** For a function that is about to be defined. An ES module's has `export` before it instead. */
export function exportNew(source: Source, name: string): Edit[] {
  const { tree, file } = source;
  const holder = moduleStyleOf(source) === 'commonjs' ? exportsObjectOf(source) : undefined;
  if (holder === undefined) return [];
  const style = Style.of(source);
  const insert = (start: number, text: string) => [{ file, start, end: start, text }];
  if (!source.is(holder, 'object')) {
    const target = tree.textOf(holder + 3);
    return insert(
      endOfLine(tree.text, tree.ends[holder]),
      `${style.lineEnd}${target}.${name} = ${name}${style.terminator}`,
    );
  }
  const last = tree.namedChildren(holder).at(-1);
  if (last === undefined) return insert(tree.starts[holder] + 1, ` ${name} `);
  const gap = startsLine(tree.text, tree.starts[last]) ? style.lineEnd + marginAt(tree.text, tree.starts[last]) : ' ';
  return insert(tree.ends[last], `,${gap}${name}`);
}

/** For a function that exists, and may be exported already. */
export function exportExisting(source: Source, variable: Variable): Edit[] {
  const { tree, file } = source;
  const statement = source.topStatement(variable.declaration);
  const isListed = variable.uses.some(({ node }) => {
    const parent = tree.parents[node];
    if (source.is(parent, 'export_specifier')) return tree.textOf(parent) === variable.name;
    const isProperty = source.is(node, 'shorthand_property_identifier') && parent === exportsObjectOf(source);
    return isProperty || new RegExp(`^(?:module\\.)?exports\\.(\\w+) = \\1$`).test(tree.textOf(parent));
  });
  if (isListed) return [];
  if (moduleStyleOf(source) === 'commonjs') return exportNew(source, variable.name);
  if (tree.childLabelled(statement, "'default'") !== NONE)
    throw new Decline('The function that it could call is a default export.');
  const start = tree.starts[statement];
  return source.is(statement, 'export_statement') ? [] : [{ file, start, end: start, text: 'export ' }];
}
