/** `review --commit` and `review --patch`: the change is an old one, and its copies are those of the working tree. */
import fs from 'node:fs';
import { InputError } from '../base/input-error';
import { decode } from '../files/decoding';
import { causeOf } from '../files/file-system';
import type { Work } from '../operations/git/work';
import { readPatch } from '../operations/history/patches';
import { readHistory, reviewHistory } from '../operations/history/reviewing';
import { reviewPatch } from '../operations/history/reviewing-patch';
import type { Review } from '../operations/reviewing';
import type { Workspace } from '../workspace/workspace';
import { ProgressBar } from './progress-bar';
import { display, type Project } from './project';

const STANDARD_INPUT = 0;

/** What to index, and the review to make of it. Bad input is refused before anything is indexed. */
export interface Reviewing {
  project: Project;
  /** The changed files. */
  first?: string[];
  staged?: Work['staged'];
  review: (workspace: Workspace) => Promise<Review>;
}

export async function reviewingCommits(project: Project, revisions: string): Promise<Reviewing> {
  const show = (path: string) => (display(path) === '.' ? 'The working directory' : display(path));
  const histories = await readHistory(project.roots, { revisions }, show);
  const review = (workspace: Workspace) => {
    const bar = new ProgressBar(process.stderr);
    const onProgress = (done: number, total: number) => bar.show(done, total, 'commits');
    return reviewHistory(workspace, histories, { onProgress }).finally(() => bar.clear());
  };
  return { project, review };
}

/** Other people's code is just where a fix from elsewhere is missing, so the default excludes do not apply. */
export function reviewingPatch(project: Project, file: string): Reviewing {
  const name = file === '-' ? 'The standard input' : file;
  let content: Buffer;
  try {
    content = fs.readFileSync(file === '-' ? STANDARD_INPUT : file);
  } catch (error) {
    throw new InputError(`${name} cannot be read: ${causeOf(error)}.`);
  }
  const patch = readPatch(decode(content, project.options.encoding), name);
  const roots = project.roots.map((root) => ({ ...root, options: { ...root.options, defaultExcludes: false } }));
  return { project: { ...project, roots }, review: (workspace) => reviewPatch(workspace, patch) };
}
