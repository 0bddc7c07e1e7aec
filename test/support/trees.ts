import { Scopes } from '../../src/semantics/scopes/scopes';
import { languageOfPath } from '../../src/syntax/language';
import { SyntaxTree } from '../../src/syntax/syntax-tree';
import { parser } from './engine';

export function treeOf(path, text) {
  return new SyntaxTree(text, parser.parseTree(text, languageOfPath(path)));
}

/** The scopes of a text, and the fragment that « and » mark in it. */
export function scopesOf(extension, marked) {
  const fragment = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return { scopes: new Scopes(treeOf(`a.${extension}`, marked.replace(/[«»]/g, ''))), fragment };
}

/** Each name of the marked fragment: where it is declared, `=` if it is written, and `>` if it is then read later. */
export function describeNames(extension, marked) {
  const { scopes, fragment } = scopesOf(extension, marked);
  const describe = ({ name, declared, isWritten, variable }) =>
    `${name}:${declared}${isWritten ? '=' : ''}${isWritten && variable && scopes.isReadLater(variable, fragment) ? '>' : ''}`;
  return scopes.namesIn(fragment).map(describe).join(' ');
}
