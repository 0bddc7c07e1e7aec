import assert from 'node:assert/strict';
import { it } from 'mocha';
import { applyEdits, isSafe } from '../../src/edits/plan';
import { absolutePath, relativePath } from '../../src/files/paths';
import { editsByOffer, planCalls } from '../../src/operations/reusing/call-plans';
import { WorkspaceProject } from '../../src/operations/reusing/reuse-project';
import { functionOnLine, reuseInWorkspace, reuseOfFunction } from '../../src/operations/reusing/reusing';
import { obstacleToCall } from '../../src/reports/reuse';
import { SyntaxTree } from '../../src/syntax/syntax-tree';
import { parser } from '../support/engine';
import { folderWith, openWorkspace } from '../support/workspace';

const pool = {
  maxInFlight: 1,
  parse: async (text, language) => parser.parse(text, language),
  parseTree: async (text, language) => new SyntaxTree(text, parser.parseTree(text, language)),
  rest() {},
};

/**
 * A fixture is files, each after a line `=== name`. A line that starts with `-` is there only before the edits, and one
 * with `+` only after. What follows `◁` on a line is a note, and no part of the file.
 */
function read(fixture: string) {
  const [before, after, notes] = [{}, {}, {}];
  for (const [, name, body] of fixture.matchAll(/^=== (.*)\n((?:(?!=== ).*\n)*)/gm)) {
    const side = (other) => body.split('\n').filter((line) => line[0] !== other);
    const textOf = (lines) => lines.map((line) => line.slice(1).replace(/ *◁.*/, '')).join('\n');
    [before[name], after[name]] = [textOf(side('+')), textOf(side('-'))];
    side('+').forEach(
      (line, index) => line.includes('◁') && (notes[`${name}:${index + 1}`] = line.replace(/.*◁ /, '')),
    );
  }
  return { before, after, notes };
}

export async function open(fixture: string, options = {}) {
  const { before, after, notes } = read(fixture);
  const folder = folderWith(before);
  const workspace = await openWorkspace(folder, { pool, options });
  const placeOf = (span) => `${relativePath(folder, span.path)}:${span.range.start.line + 1}`;
  const edited = (edits) =>
    Object.fromEntries(
      Object.keys(before).map((name) => {
        const own = edits.filter((edit) => isSafe(edit) && edit.file.path === absolutePath(folder, name));
        return [name, applyEdits(before[name], own)];
      }),
    );
  return { folder, workspace, after, notes, placeOf, edited };
}

/** Replaces the copies of the function noted `this` with calls. Every other note is why its line is left alone. */
export function calls(title: string, fixture: string) {
  it(title, async () => {
    const { folder, workspace, after, notes, placeOf, edited } = await open(fixture);
    const at = Object.keys(notes).find((place) => notes[place] === 'this');
    const [name, line] = at.split(':');
    const { offers } = await reuseOfFunction(
      await WorkspaceProject.of(workspace),
      functionOnLine(workspace.index.files.get(absolutePath(folder, name)), +line - 1),
    );
    const { edits } = await planCalls(workspace, offers);
    const own = editsByOffer(offers, edits);
    const reasons = offers.map((offer) => [placeOf(offer.span), obstacleToCall(offer, own.get(offer))]);
    assert.deepEqual({ [at]: 'this', ...Object.fromEntries(reasons.filter(([, reason]) => reason)) }, notes);
    assert.deepEqual(edited(edits), after);
  });
}

/** Asks nothing. Each note is the level and the call that its line gets, and no other line gets any. */
export function offers(title: string, fixture: string, options = {}) {
  it(title, async () => {
    const { workspace, after, notes, placeOf, edited } = await open(fixture, options);
    const found = (await reuseInWorkspace(await WorkspaceProject.of(workspace))).flatMap((each) => each.offers);
    assert.deepEqual(
      Object.fromEntries(found.map(({ span, level, call }) => [placeOf(span), `${level} ${call}`])),
      notes,
    );
    if (/^[-+]/m.test(fixture)) assert.deepEqual(edited((await planCalls(workspace, found)).edits), after);
  });
}
