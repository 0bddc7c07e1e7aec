/** A member in capitals is usually a constant, but it may be a counter or a setting, as `STATS.HITS` is. */
import { escaped } from '../../base/regexps';
import type { Variable } from '../../semantics/scopes/variables';
import type { Source } from '../fragment';
import { bindingsOf } from '../modules/imports';
import type { ExtractionProject } from '../project';

export const ASSIGNS = String.raw`\s*(?:[-+*/%|&^?<>]{0,3}(?<![^<>][<>])=(?![=>])|\+\+|--)`;

/** Whether this file, or the one that the table comes from, may assign the member. */
export function mayChangeMember(source: Source, table: Variable, member: string, project: ExtractionProject): boolean {
  const bindings = bindingsOf(source, table);
  const names = [table.name, ...bindings.map(({ imported }) => imported)].filter((name) => name !== '*');
  const name = `(?:${names.map(escaped).join('|')})`;
  const target = String.raw`(?:\.${member}\b|\b${name}\[[^\]]*\])`;
  const ways = [
    target + ASSIGNS,
    String.raw`(?:\+\+|--)[\w$]*${target}`,
    String.raw`\b(?:setattr|Object\.assign)\(\s*${name}\s*,`,
    String.raw`\bglobal\b.*\b${member}\b`,
  ];
  const change = new RegExp(ways.join('|'));
  const origins = bindings.flatMap(({ specifier }) => project.resolve(source.file, specifier) ?? []);
  return [source.tree.text, ...origins.map((path) => project.textOf(path))].some((text) => change.test(text));
}
