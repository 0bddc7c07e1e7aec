/** Runs a project's checks on as many offers at once as fit together, and halves a batch that fails. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { ensure } from '../../../src/base/collections';
import { applyEdits, type Edit, editsByFile } from '../../../src/edits/plan';
import { relativePath } from '../../../src/files/paths';
import type { Offer, Project } from './offers';

/** A broken extraction may loop for ever. */
const LONGEST_CHECK_S = 1800;

/** Fills in the offers' `failures`. A check that fails without them is reported, and must then print no new line. */
export function checkOffers({ name, folder, checks = {} }: Project, offers: readonly Offer[]): void {
  const run = (command: string, edits: readonly Edit[], applies: boolean) => {
    const files = editsByFile(edits).filter(([file]) => applies || !file.isNew);
    try {
      if (applies) for (const [file, own] of files) fs.writeFileSync(file.path, applyEdits(file.text, own));
      const line = command.replaceAll(
        '{files}',
        files.map(([file]) => JSON.stringify(relativePath(folder, file.path))).join(' '),
      );
      return spawnSync(line, {
        cwd: folder,
        shell: true,
        encoding: 'utf8',
        maxBuffer: Infinity,
        timeout: LONGEST_CHECK_S * 1000,
      });
    } finally {
      for (const [file] of applies ? files : []) {
        if (file.isNew) fs.rmSync(file.path, { force: true });
        else fs.writeFileSync(file.path, file.text);
      }
    }
  };
  const untouched = new Map<string, ReturnType<typeof run>>();
  const linesOf = ({ stdout, stderr }: ReturnType<typeof run>) => (stdout + stderr).replace(/\d+/g, '').split('\n');
  const check = (kind: string, command: string, batch: readonly Offer[]): void => {
    const edits = batch.flatMap((offer) => offer.edits);
    const after = run(command, edits, true);
    if (after.status === 0) return;
    const key = command.includes('{files}') ? `${kind} ${batch.map(({ id }) => id).join()}` : kind;
    const before = ensure(untouched, key, () => run(command, edits, false));
    const known = linesOf(before);
    if (before.status !== 0) console.error(`${name} fails its ${kind} check as it is:\n${known.slice(-8).join('\n')}`);
    const added = linesOf(after).filter(
      (line) => !known.includes(line) || known.splice(known.indexOf(line), 1).length === 0,
    );
    if (before.status !== 0 && added.length === 0) return;
    if (batch.length > 1) {
      check(kind, command, batch.slice(0, batch.length >> 1));
      check(kind, command, batch.slice(batch.length >> 1));
    } else {
      batch[0].failures.push(kind);
      console.error(`${batch[0].id} fails ${kind}:\n${added.slice(0, 15).join('\n')}`);
    }
  };
  for (const batch of batchesOf(offers))
    for (const [kind, command] of Object.entries(checks)) check(kind, command, batch);
}

/** No two offers of a batch touch the same lines, or give one file the same name twice. */
function batchesOf(offers: readonly Offer[]): Offer[][] {
  const clash = (a: Edit, b: Edit) =>
    a.file.path === b.file.path && (a.bundle === b.bundle || (a.start <= b.end + 1 && b.start <= a.end + 1));
  const batches: Offer[][] = [];
  for (const offer of offers) {
    const fits = (batch: Offer[]) =>
      !batch.some(({ edits }) => edits.some((a) => offer.edits.some((b) => clash(a, b))));
    const batch = batches.find(fits);
    if (batch) batch.push(offer);
    else batches.push([offer]);
  }
  return batches;
}
