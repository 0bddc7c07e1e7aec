/** What the code around an expression suggests that it is. Names are lists of lower-case words. */
import { escaped } from '../../base/regexps';
import { wordsOfName } from '../../base/word-parts';
import type { Fragment } from '../fragment';
import { isCallee } from '../holes';
import { languageOf } from '../language';
import type { ExtractionProject } from '../project';
import { usualArgumentName } from './arguments';

const NAMERS = /^(?:pair|keyword_argument|jsx_attribute|variable_declarator|assignment(?:_expression)?)$/;
/** How many files are searched for a callee. */
const MOST_FILES = 40;
const BY_OPERATOR: Partial<Record<string, string>> = {
  '*': 'factor',
  '/': 'divisor',
  '+=': 'increment',
  '-=': 'decrement',
  '&&': 'condition',
  and: 'condition',
  instanceof: 'kind',
};

/** `c` for `c`, `a.b.c`, `a.b.c()` and `a["c"]`. */
export function lastNameIn({ source, tree }: Fragment, node: number): string {
  if (source.is(node, source.dialect.call)) node++;
  if (source.is(node, source.dialect.member)) node = tree.nexts[node] - 1;
  if (/^subscript/.test(tree.label(node))) return /["'](\w{1,24})["']]$/.exec(tree.textOf(node))?.[1] ?? '';
  return tree.label(node).includes('identifier') ? tree.textOf(node) : '';
}

export function contextOf(model: Fragment, node: number, project: ExtractionProject): string[] {
  const { source, tree } = model;
  const parent = tree.parents[node];
  const label = tree.label(parent);
  if (!model.has(parent)) return [];
  if (tree.field(node) === 'condition') return ['condition'];
  if (/^(?:parenthesized|as|await|jsx)_expression$/.test(label) || isCallee(model, node))
    return contextOf(model, parent, project);
  if (/^(?:index|subscript)$/.test(tree.field(node)))
    return [/^(?:number|integer)$/.test(tree.label(node)) ? 'index' : 'key'];
  if (/^(?:binary|boolean|comparison|augmented)_/.test(label)) return asOperand(model, node);
  if (/^argument(?:s|_list)$/.test(label)) return asArgument(model, node, project);
  if (/^for(?:_in)?_(?:statement|clause)$/.test(label) && tree.field(node) === 'right') return ['items'];
  if (label === 'return_statement') return ['result'];
  if (/^(?:ternary|conditional)_expression$/.test(label)) return contextOf(model, parent, project);
  const isNamed = NAMERS.test(label);
  const name = source.is(parent + 1, 'string') ? tree.textOf(parent + 1).slice(0, 24) : lastNameIn(model, parent + 1);
  return isNamed && node !== parent + 1 && name.length > 1 ? wordsOfName(name) : [];
}

function asOperand(model: Fragment, node: number): string[] {
  const { source, tree } = model;
  const [left, right] = tree.namedChildren(tree.parents[node]);
  const operator = tree.textOf(tree.nexts[left]);
  const subject = wordsOfName(lastNameIn(model, node === left ? right : left)).filter((word) => word.length > 1);
  if (/^(?:not )?in$/.test(operator)) return [node === left ? 'key' : 'choices'];
  if (/^[<>]=?$/.test(operator)) return [...subject, 'limit'];
  if (/^(?:[!=]==?|is|is not)$/.test(operator)) return ['expected', ...subject];
  if (/^(?:\|\||\?\?|or)$/.test(operator))
    return node === left || subject.length === 0 ? ['condition'] : ['default', ...subject];
  return wordsOfName(
    (node === left ? source.dialect.leftOperands[operator] : undefined) ?? BY_OPERATOR[operator] ?? '',
  );
}

/** What the value is given to further out, past calls and lookups: `port` in `port = int(config["PORT"])`. */
export function roleOfValue(model: Fragment, node: number, project: ExtractionProject): string[] {
  const { tree } = model;
  const isGiven = (each: number) => NAMERS.test(tree.label(tree.parents[each])) && each !== tree.parents[each] + 1;
  const given = tree.closest(
    node,
    (each) => !model.has(each) || tree.label(each).endsWith('_statement') || isGiven(each),
  );
  return model.has(given) && isGiven(given) ? contextOf(model, given, project) : [];
}

/** The name of the parameter, if the project declares the callee. */
function asArgument(model: Fragment, node: number, project: ExtractionProject): string[] {
  const { source, tree } = model;
  const list = tree.parents[node];
  const callee = tree.namedChildren(tree.parents[list])[0];
  const position = tree.namedChildren(list).indexOf(node);
  const formal = /^(?:(?:public|private|protected|readonly) )*(\w{2,})/.exec(
    formalsOf(model, callee, project).at(position) ?? '',
  )?.[1];
  if (formal) return wordsOfName(formal);
  const isText = tree.label(node).includes('string');
  const isLiteral = isText || source.is(node, source.dialect.literals);
  return isLiteral ? usualArgumentName(tree.textOf(callee), position, isText) : [];
}

/** Read from the text of its file. A method is found only if the project has one of its name. */
function formalsOf(model: Fragment, callee: number, project: ExtractionProject): string[] {
  const { source, tree, scopes } = model;
  const name = lastNameIn(model, callee);
  const variable = scopes.useAt(callee)?.variable;
  if (name === '' || (!variable && !source.is(callee, source.dialect.member))) return [];
  const word = escaped(name);
  const constructor = `\\bclass ${word}\\b(?:(?!\\nclass )[^])*?\\b${languageOf(model).classes.constructorName}`;
  const heads = `${constructor}|\\b(?:def|function\\*?) ${word}|\\b${word} = (?:async )?(?:function ?)?|^[ \\t]+(?:\\w+ )*${word}(?=(?:<.*>)?\\([^()]*\\)(?::.*)? \\{$)`;
  const definition = new RegExp(`(?:${heads})(?:<[^(]*>)?\\(([^)]*)`, 'm');
  const own = definition.exec(tree.text)?.[1];
  const isOfReceiver = /^(?:this|self|cls)$/.test(tree.textOf(callee + 1));
  const paths =
    own === undefined && (variable || isOfReceiver || wordsOfName(name).length > 1)
      ? project.filesWith(name).slice(0, MOST_FILES)
      : [];
  const lists =
    own !== undefined && (variable || isOfReceiver)
      ? [own]
      : paths.flatMap((path) => definition.exec(project.textOf(path))?.[1] ?? []);
  const formals =
    lists.length === 1
      ? lists[0]
          .replace(/\[[^\]]*\]+|<[^>]*>+|\{[^}]*\}/g, '')
          .split(',')
          .map((each) => each.trim())
      : [];
  return formals.filter((formal) => !/^(?:self|cls|this)\b/.test(formal));
}
