/** The function's JSDoc, in the manner of its neighbours. */
import { NONE } from '../../../base/none';
import { wordsOfName } from '../../../base/word-parts';
import { type Draft, type Host, leavesFile, nameOf, UNTYPED } from '../../draft';
import type { Fragment } from '../../fragment';
import type { ExtractionProject } from '../../project';
import { habitualDocumentation, docSummaryOf } from '../../writing/documentation';
import { Style } from '../../writing/style';
import { jsdocOf, parameterTagOf, tagsIn, usualTagOf } from './jsdoc';
import { isScript } from './types/declared';

/** The lines of the function's comment; none if it has no types to state and its neighbours have no comments. */
export function jsdocFor(draft: Draft, name: string, typesIn: 'comment' | 'code'): string[] {
  const { host, parameters, signature, outputs } = draft;
  const { model } = host;
  const habit = habitualDocumentation(draft, name, jsdocOf);
  const examples = habit.length > 0 ? habit : [jsdocOf(model.source, model.function)];
  if (habit.length === 0 && signature.result !== 'never' && !expectsDocumentedTypes(draft)) return [];
  const isUsual = (test: (comment: string) => boolean) => 2 * examples.filter(test).length > examples.length;
  const tags = examples.flatMap((comment) => tagsIn(comment, /^(?:param|returns?)$/));
  const isDescribed = 2 * tags.filter(({ description }) => description !== '').length > tags.length;
  const dash = tags.some(({ description }) => description.startsWith('- ')) ? '- ' : '';
  const describe = (subject: string) => (isDescribed ? `The ${wordsOfName(subject).join(' ') || subject}.` : '');
  const braced = (type: string | undefined) =>
    typesIn === 'comment' && type
      ? `{${type.replace(/"([^"']*)"/g, (_, text: string) => Style.of(model.source).quoted(text))}}`
      : '';
  const lines =
    (typesIn === 'comment' && signature !== UNTYPED) || (habit.length > 0 && tags.length > 0)
      ? parameters.map((parameter) => {
          const variable = model.scopes.useAt(parameter.sites[0])?.variable;
          const own = variable?.name === parameter.name ? (parameterTagOf(model, variable)?.description ?? '') : '';
          const usual = isDescribed ? (usualTagOf(model.source, parameter.name)?.description ?? '') : '';
          const description = own || usual || describe(parameter.name).replace(/^(?=.)/, dash);
          return ['@param', braced(signature.parameters.get(parameter)), parameter.name, description]
            .filter(Boolean)
            .join(' ');
        })
      : [];
  const isVoid = /^(?:void|never|Promise<void>)$/.test(signature.result ?? '');
  const statesVoid = signature.result === 'never' || examples.some((comment) => /@returns? \{void\}/.test(comment));
  if (typesIn === 'comment' && signature.result && (!isVoid || statesVoid)) {
    const word = examples.some((comment) => /@return\b/.test(comment)) ? '@return' : '@returns';
    const subject = outputs.length === 1 ? nameOf(draft, outputs[0]) : 'result';
    lines.push([word, braced(signature.result), isVoid ? '' : describe(subject)].filter(Boolean).join(' '));
  }
  const hasSummary = habit.length > 0 && isUsual((comment) => !/^\/\*\*[\s*]*@/.test(comment));
  const gap = hasSummary && lines.length > 0 && isUsual((comment) => /\n\s*\*\s*\n\s*\* @/.test(comment)) ? [''] : [];
  const all = [...(hasSummary ? [docSummaryOf(name)] : []), ...gap, ...lines];
  return all.length > 0 ? ['/**', ...all.map((line) => ` * ${line}`.trimEnd()), ' */'] : [];
}

/** Whether a compiler checks the copies, or comments state the types of their functions' parameters. */
export function expectsDocumentedTypes({ copies }: Draft): boolean {
  const isTyped = (copy: Fragment) =>
    copy.tree.closest(
      copy.first,
      (node) => copy.scopes.has(node, 'functions') && jsdocOf(copy.source, node).includes('@param {'),
    ) !== NONE;
  return copies.some(({ copy }) => isScript(copy) && (copy.source.conventions.isChecked === true || isTyped(copy)));
}

/** The aliases that a file's comments declare for imported types mean nothing in another file. */
export function portable(type: string, host: Host, project: Pick<ExtractionProject, 'rebase'>): string {
  if (!leavesFile(host)) return type;
  const { tree, file } = host.model.source;
  const aliases = new Map<string, string>();
  for (const [, target, name] of tree.text.matchAll(/@typedef \{(import\([^)]*\)[\w.]*)\} (\w+)/g))
    aliases.set(name, target);
  for (const [, names, from] of tree.text.matchAll(/@import \{([^}]*)\} from (\S+?["'])/g))
    for (const [, name, local = name] of names.matchAll(/(\w+)(?: as (\w+))?/g))
      aliases.set(local, `import(${from}).${name}`);
  return type
    .replace(/(["']).*?\1|(?<![\w.])\w+/g, (word) => aliases.get(word) ?? word)
    .replace(/(?<=import\(["'])[^"']+/g, (specifier) => project.rebase(specifier, file, host.file.path));
}
