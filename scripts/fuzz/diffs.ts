/** Takes a mutation for the user's work on one of two copies, and checks what must hold of any review. */
import assert from 'node:assert/strict';
import { finish } from '../../src/base/steps';
import { carry } from '../../src/carry/carrying';
import { compare } from '../../src/changes/comparison';
import { Written } from '../../src/changes/introduced';
import { findMissed } from '../../src/changes/missed';
import { scanningLocator } from '../../src/changes/probes';
import { TokenEncoder } from '../../src/code/encoder';
import type { Span } from '../../src/code/span';
import { applyEdits } from '../../src/edits/plan';
import { decode } from '../../src/files/decoding';
import { mergeOptions } from '../../src/workspace/options';
import type { Round } from './round';

export function fuzzDiff({ parser, sample: { language, original, mutated } }: Round): void {
  const [old, next] = [decode(original), decode(mutated)];
  const encoder = new TokenEncoder(mergeOptions());
  const [oldSyntax, newSyntax] = [old, next].map((text) => parser.parse(text, language).file);
  const [before, copy] = ['changed', 'copy'].map((path) => encoder.encode(path, language, oldSyntax));
  const after = encoder.encode('changed', language, newSyntax);
  assert.deepEqual(finish(compare([{ before, after: copy }])).edited, [], 'a file differs from itself');

  const comparison = finish(compare([{ before, after }]));
  const count = (spans: Span[]) => spans.reduce((sum, { tokens }) => sum + tokens, 0);
  const growth = count(comparison.added) - count(comparison.removed);
  assert.equal(growth, after.codes.length - before.codes.length, 'the diff loses tokens');
  finish(Written.of(comparison));

  for (const { changed, change, copies } of finish(findMissed(comparison, scanningLocator([after, copy]))).missed) {
    for (const missed of copies) {
      for (const { file, start, end } of [changed, missed.span, missed.extent, missed.original, missed.current])
        assert.ok(start >= 0 && start < end && end <= file.codes.length, 'a place is empty or out of range');
      const own = missed.span.file === copy ? old : next;
      const proposal = carry(change, missed, { before: old, after: next, own })?.proposal;
      if (!proposal) continue;
      assert.ok(proposal.start <= proposal.end && proposal.end <= own.length, 'an edit is out of range');
      applyEdits(own, [proposal]);
    }
  }
}
