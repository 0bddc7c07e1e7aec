/** What the project's text tells of a member: whether reading it runs code, and whether it ever changes. */
import { NONE } from '../../base/none';
import { escaped } from '../../base/regexps';
import type { Fragment } from '../fragment';
import { languageOf } from '../language';
import { classAround, isInConstructor, receiverMentionsIn } from '../lineage';
import type { ExtractionProject } from '../project';
import { ASSIGNS } from './tables';

export function hasGetter(name: string, project: ExtractionProject): boolean {
  const getter = new RegExp(`(?:\\bget |property\\s+(?:@.*\\s+)*def )${escaped(name)}\\s*\\(`);
  const paths = ['get', 'property', 'cached_property'].flatMap((word) => project.filesWith(name, word));
  return paths.some((path) => getter.test(project.textOf(path)));
}

/** A member of the receiver that surely can be read. */
export function isField(fragment: Fragment, node: number, name: string): boolean {
  const { classes } = languageOf(fragment);
  if (!classAround(fragment) || !receiverMentionsIn(fragment).includes(node + 1) || isInConstructor(fragment))
    return false;
  return (
    classes.allowsMissingMembers ||
    constructorOf(fragment).some((statement) => assignmentOf(name).test(statement.split('\n')[0]))
  );
}

/** Whether the constructor sets it, and nothing else in the project assigns a member of that name. */
export function isSetOnlyByConstructors(fragment: Fragment, name: string, project: ExtractionProject): boolean {
  const { source } = fragment;
  const assignment = assignmentOf(name);
  const count = (text: string) => text.split('\n').filter((line) => assignment.test(line)).length;
  const start = new RegExp(
    `^([ \\t]+)(?:def )?${languageOf(fragment).classes.constructorName}\\(.*(?:\\r?\\n(?:\\1[ \\t)].*|[ \\t]*$))*`,
    'gm',
  );
  const isFinalIn = (text: string) =>
    count(text) ===
    count((text.match(start) ?? []).filter((code) => !/=>|\bfunction\b|\n\s+(?:async )?def /.test(code)).join('\n'));
  const texts = [source.tree.text, ...project.filesWith(name).map((path) => project.textOf(path))];
  return (
    count(constructorOf(fragment).join('\n')) > 0 &&
    !/\bsetattr\(self|Object\.assign\(this|\bthis\[|__dict__/.test(source.tree.text) &&
    texts.every(isFinalIn)
  );
}

function assignmentOf(name: string): RegExp {
  const member = `\\.${escaped(name)}(?![\\w$])`;
  return new RegExp(
    `${member}(?:${ASSIGNS}|: [^=]+=|\\s*,[^=(]*=[^=>])|(?:\\+\\+|--|\\bdel(?:ete)? )[\\w$.]*${member}`,
  );
}

/** The texts of the statements in the constructor of the fragment's class. */
function constructorOf(fragment: Fragment): string[] {
  const { tree } = fragment;
  const members = tree.namedChildren(tree.child(classAround(fragment)?.node ?? NONE, 'body'));
  const { constructorName } = languageOf(fragment).classes;
  const constructor = members.find((member) => tree.textOf(tree.child(member, 'name')) === constructorName) ?? NONE;
  return tree.namedChildren(tree.child(constructor, 'body')).map((statement) => tree.textOf(statement));
}
