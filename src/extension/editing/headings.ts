/** The refactor preview puts the edits with one label under one heading. Here that is all that is taken or left together. */
import { choicesOf, type Tied } from '../../edits/bundles';
import { clip } from '../../reports/wording';

export interface Headed extends Tied {
  within?: string;
  /** The lines that it changes, as they are and as they will be. */
  lines: { old: string; new: string };
}

const LONGEST_CODE = 100;
const MOST_SITES = 4;
const SHARED_IMPORTS = 'Imports, changed as far as the ticked edits call for it';

export function headingsOf<Edit extends Headed>(edits: readonly Edit[], title: string): Map<Edit, string> {
  const headings = new Map<Edit, string>();
  const byBundle = new Map<string | undefined, string>();
  for (const choice of choicesOf(edits)) {
    const caution = choice.find((edit) => edit.caution !== undefined)?.caution;
    const heading = [caution, describe(choice, title)].filter(Boolean).join(' · ');
    for (const edit of choice) headings.set(edit, heading);
    byBundle.set(choice[0].bundle, heading);
  }
  for (const edit of edits) {
    if (!edit.follows) continue;
    const [bundle, ...others] = edit.follows.bundles;
    headings.set(edit, (others.length === 0 ? byBundle.get(bundle) : undefined) ?? SHARED_IMPORTS);
  }
  return headings;
}

/** An edit's own row starts with the old text, and has no room for the new if that is long. */
function describe(choice: readonly Headed[], title: string): string {
  const writing = choice.filter(({ lines }) => lines.new.trim());
  const inFunctions = writing.filter(({ within }) => within !== undefined);
  const told = [inFunctions, writing].find((edits) => edits.length > 0) ?? choice;
  const sites = told.slice(0, MOST_SITES).map(({ within, lines }) => {
    const code = lines.new.trim() ? oneLine(lines.new) : `remove ${oneLine(lines.old)}`;
    return within === undefined ? code : `In ${within}: ${code}`;
  });
  if (told.length === 1 && choice.length === 1)
    return told[0].within === undefined ? `${title}: ${sites[0]}` : sites[0];
  return [title, ...sites, ...(told.length > MOST_SITES ? ['…'] : [])].join(' · ');
}

function oneLine(code: string): string {
  return clip(code.trim().replace(/\s+/g, ' '), LONGEST_CODE);
}
