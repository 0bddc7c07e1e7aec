/** Holds a plan against the documents that the editor will really change. */
import { type TextDocument, Uri, workspace } from 'vscode';
import { digestOf } from '../../base/digest';
import { withCautions, withFollowers } from '../../edits/bundles';
import type { PlanAnswer, PlannedEdit } from '../../server/protocol';
import { documentUri } from '../cells';

const MOST_PLANNINGS = 3;
const OTHER_TEXT = 'The editor does not have the text that this edit was planned on';

export interface PlanOnDocuments extends PlanAnswer {
  /** By their addresses. A file that the plan creates has none. */
  documents: ReadonlyMap<string, TextDocument>;
}

/**
 * The server reads a closed file itself, and may decode it otherwise than the editor does. Once a document is open the
 * server has the editor's text, so a plan that disagrees with its documents is made again.
 */
export async function planOnDocuments(makePlan: () => Promise<PlanAnswer>): Promise<PlanOnDocuments> {
  const documents = new Map<string, TextDocument>();
  const disagrees = ({ uri, digest, isNew }: PlanAnswer['files'][number]) => {
    const document = documents.get(uri);
    return !isNew && (!document || digestOf(document.getText()) !== digest);
  };
  for (let round = 1; ; round++) {
    const plan = await withOpenNotebooks(await makePlan());
    // The editor keeps only so many documents open for an extension, so those that agree are not asked for again.
    await Promise.all(
      plan.files.filter(disagrees).map(async ({ uri }) => {
        const document = await openIfPossible(uri);
        if (document) documents.set(uri, document);
      }),
    );
    const stale = new Set(plan.files.filter(disagrees).map(({ uri }) => uri));
    if (stale.size === 0 || round === MOST_PLANNINGS)
      return { ...(await withEncodingCautions(without(stale, plan), documents)), documents };
  }
}

/** The cells of a closed notebook are no documents yet. */
async function withOpenNotebooks(plan: PlanAnswer): Promise<PlanAnswer> {
  const opened = <Item extends { uri: string }>(items: Item[]) =>
    Promise.all(items.map(async (item) => ({ ...item, uri: (await documentUri(item.uri)).toString() })));
  return {
    ...plan,
    files: await opened(plan.files),
    edits: await opened(plan.edits),
    declined: await opened(plan.declined),
  };
}

export function openIfPossible(uri: string): Thenable<TextDocument | undefined> {
  return workspace.openTextDocument(Uri.parse(uri)).then(undefined, () => undefined);
}

/** Declines the edits of some files, and those that need them. */
function without(uris: Set<string>, plan: PlanAnswer): PlanAnswer {
  const needing = ({ bundle, follows }: PlannedEdit) => (follows?.when === 'any' ? follows.bundles : (bundle ?? []));
  const bundles = new Set(plan.edits.filter(({ uri }) => uris.has(uri)).flatMap(needing));
  const isLost = ({ uri, bundle }: PlannedEdit) => uris.has(uri) || (bundle !== undefined && bundles.has(bundle));
  const leaders = plan.edits.filter(({ follows }) => !follows);
  const lost = leaders.filter(isLost).map(({ uri, range }) => ({ uri, range, reason: OTHER_TEXT }));
  const kept = withFollowers(
    leaders.filter((edit) => !isLost(edit)),
    plan.edits,
  );
  return { ...plan, edits: kept.filter((edit) => !isLost(edit)), declined: [...plan.declined, ...lost] };
}

/** The editor saves a whole file in the encoding that it read it in, and loses what does not fit. */
async function withEncodingCautions(plan: PlanAnswer, documents: Map<string, TextDocument>): Promise<PlanAnswer> {
  const misread = new Set<string>();
  for (const [uri, document] of documents) if (await isMisread(document)) misread.add(uri);
  const cautions = new Map<PlannedEdit, string>();
  for (const edit of plan.edits) {
    const encoding = documents.get(edit.uri)?.encoding;
    if (encoding === undefined) continue;
    if (misread.has(edit.uri)) cautions.set(edit, `Its file is not valid ${encoding}, and saving would garble it`);
    else if (!(await canHold(encoding, edit.text)))
      cautions.set(edit, `Its file's encoding, ${encoding}, cannot hold the new text`);
  }
  return { ...plan, edits: withCautions(plan.edits, (edit) => cautions.get(edit)) };
}

/** Whether the document has replacement characters that its file does not. */
async function isMisread(document: TextDocument): Promise<boolean> {
  if (document.uri.scheme !== 'file' || !document.getText().includes('\ufffd')) return false;
  const { uri, encoding } = document;
  const bytes = await workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
  const saved = await workspace.encode(await workspace.decode(bytes, { encoding }), { encoding });
  return Buffer.compare(bytes, saved) !== 0;
}

async function canHold(encoding: string, text: string): Promise<boolean> {
  if (encoding.startsWith('utf') || /^\p{ASCII}*$/u.test(text)) return true;
  return (await workspace.decode(await workspace.encode(text, { encoding }), { encoding })) === text;
}
