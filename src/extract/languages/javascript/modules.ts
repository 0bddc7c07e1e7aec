import { importsOf } from '../../../semantics/imports/file-imports';
import type { ModuleRules } from '../../language';
import { importsForNewFile } from '../../modules/importing';
import { Style } from '../../writing/style';
import { exportExisting, exportNew, exportsObjectOf } from './exporting';
import { moduleStyleOf } from './module-style';
import { isStrictAt, needsStrictMode } from './strictness';

/** Each file has its own. */
const OF_THE_FILE = /^(?:require|module|exports|__dirname|__filename)$/;

export const JAVASCRIPT_MODULES: ModuleRules = {
  styleOf: moduleStyleOf,
  isOfItsFile: (_, name) => OF_THE_FILE.test(name),
  bindsPackage: () => false,

  impliedImports(fragment) {
    const hasMarkup = fragment.find((node) => fragment.tree.label(node).startsWith('jsx_')).length > 0;
    return hasMarkup ? importsOf(fragment.tree).items.filter(({ local }) => local === 'React') : [];
  },

  isTiedToFile(source, node) {
    const { tree } = source;
    if (source.is(node, 'call_expression')) return /^(?:import|require)$/.test(tree.textOf(node + 1));
    return /^(?:meta_property|member_expression)$/.test(tree.label(node)) && tree.textOf(node + 1) === 'import';
  },

  fileOf: (source, specifier, _, project) => project.resolve(source.file, specifier),
  isPatched: () => false,

  isPrivate: (source, { declaration, uses }) =>
    !source.is(source.topStatement(declaration), 'export_statement') &&
    uses.every(
      ({ node }) =>
        node === declaration || /^(?:call_expression|arguments)$/.test(source.tree.label(source.tree.parents[node])),
    ),

  mainExportOf: ({ tree }) =>
    /^(?:module\.exports =|export default)(?: (?:abstract )?class)? ([\w$]+)/m.exec(tree.text)?.[1],
  closesFile: ({ tree }, statement) =>
    /^(?:module\.exports|exports\.\w+ = [\w$]+;?$|export (?:\{|\*|default [\w$]+;?$))/.test(tree.textOf(statement)),
  canExport: (source) => moduleStyleOf(source) !== 'commonjs' || exportsObjectOf(source) !== undefined,
  exportKeyword: (source) => (moduleStyleOf(source) === 'esm' ? 'export ' : ''),
  exportNew,
  exportExisting,

  printModule(draft, name, definition, project) {
    const { source } = draft.host.model;
    const style = Style.of(source);
    const imports = importsForNewFile(draft, project);
    const directive =
      isStrictAt(source, 0) || needsStrictMode(draft.host.model) ? style.quoted('use strict') + style.terminator : '';
    const braced = /\{\w[^{}\n]*\} = require/.test(source.tree.text) ? `{${name}}` : `{ ${name} }`;
    const parts =
      moduleStyleOf(source) === 'commonjs'
        ? [directive, imports, definition, `module.exports = ${braced}${style.terminator}`]
        : [imports, definition];
    return parts.filter((part) => part !== '').join(style.lineEnd.repeat(2)) + style.lineEnd;
  },
};
