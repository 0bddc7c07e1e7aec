import { digestOf } from '../../../src/base/digest';
import type { Group } from '../../../src/duplicates/results';
import { type Edit, isSafe } from '../../../src/edits/plan';
import { canExtractFrom } from '../../../src/extract/languages/function-name';
import { absolutePath, relativePath } from '../../../src/files/paths';
import { isExtractable, planExtractionIn } from '../../../src/operations/extracting/extracting';
import { FileLoader } from '../../../src/workspace/file-loader';
import { mergeOptions } from '../../../src/workspace/options';
import { ParserPool } from '../../../src/workspace/parser-pool';
import { Exclusions } from '../../../src/workspace/rules/exclusions';
import { Workspace } from '../../../src/workspace/workspace';

/** As in the editor, which has a compiler of its own for a project that lacks one. */
const SETTINGS = { timeout: 3600, fallback: absolutePath('node_modules/typescript/lib/typescript.js') };

export interface Project {
  name: string;
  /** An absolute path, with the project's dependencies installed. */
  folder: string;
  /** A regular expression for the relative paths of the product's code. */
  product: string;
  exclude?: string[];
  /** Shell commands by name, such as `types` or `tests`. `{files}` stands for the edited files. */
  checks?: Record<string, string>;
}

export interface Offer {
  /** It changes with the edits, so that a verdict is never taken for another diff. */
  id: string;
  places: string;
  isOffered: boolean;
  edits: Edit[];
  /** Why there are no edits, or what is awkward about them. */
  note: string | undefined;
  /** The names of the checks that it fails. */
  failures: string[];
  /** The CPU time that it took to tell whether to offer it. */
  milliseconds: number;
}

/** One for each warning in the product's code, each planned on the project as it is. */
export async function offersIn({ name, folder, product, exclude = [] }: Project, plansAll: boolean): Promise<Offer[]> {
  const [root, options] = [absolutePath(folder), mergeOptions({ exclude })];
  const workspace = new Workspace({ loader: new FileLoader(new ParserPool()), searches: false, duplicates: true });
  workspace.configure([{ path: root, options, exclusions: Exclusions.at(root, exclude) }], options);
  await workspace.idle();
  const isOwn = ({ copies }: Group) =>
    copies.every(
      ({ path, file }) => canExtractFrom(file.language) && new RegExp(product).test(relativePath(root, path)),
    );

  const offers: Offer[] = [];
  for (const group of workspace.groups.filter((each) => each.level === 'warning' && !each.slip && isOwn(each))) {
    const started = process.cpuUsage();
    const isOffered = await isExtractable(workspace, group);
    const { user, system } = process.cpuUsage(started);
    const plan = isOffered || plansAll ? await planExtractionIn(workspace, group, undefined, SETTINGS) : undefined;
    const edits = plan?.edits.filter(isSafe) ?? [];
    offers.push({
      id: `${name}-${digestOf(JSON.stringify(edits.map(({ start, text }) => [start, text]))).slice(0, 8)}`,
      places: group.copies
        .map(({ path, range }) => `${relativePath(root, path)}:${range.start.line + 1}-${range.end.line + 1}`)
        .join(' '),
      isOffered,
      edits,
      note: plan?.refusal ?? plan?.edits.find((edit) => !isSafe(edit))?.caution ?? plan?.remark,
      failures: [],
      milliseconds: (user + system) / 1000,
    });
  }
  workspace.dispose();
  return offers;
}
