import assert from 'node:assert/strict';
import { languageOfPath } from '../../src/syntax/language';
import { parser } from '../support/engine';
import { treeOf } from '../support/trees';

function bracketed(expression) {
  const tree = treeOf('a.ts', expression);
  const show = (node) =>
    tree.nexts[node] === node + 1 ? tree.textOf(node) : `‹${tree.children(node).map(show).join('')}›`;
  return show(2);
}

describe("TypeScript's suffixes", () => {
  it('belong to the last operand', () => {
    assert.equal(bracketed('a + m.get!'), '‹a+‹‹m.get›!››');
    assert.equal(bracketed('await f<T>(x).y'), '‹await‹‹f‹<T>›‹(x)››.y››');
    assert.equal(bracketed('a * b + c!.d * e - f'), '‹‹‹a*b›+‹‹‹c!›.d›*e››-f›');
    assert.equal(bracketed('(a + b)!'), '‹‹(‹a+b›)›!›');
  });

  it('have the tokens that they had', () => {
    const [text, language] = ['(a + b!) * c - (await f<T>(x)).y', languageOfPath('a.ts')];
    const { file } = parser.parse(text, language);
    const words = Array.from({ length: file.tokenCount }, (_, position) => file.textOf(position));
    assert.equal(words.join(''), 'a+b!*c-awaitf<T>(x).y;');
  });
});
