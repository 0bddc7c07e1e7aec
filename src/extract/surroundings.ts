import { classAround, lineageOf } from './lineage';
import { toolboxesOf } from './modules/crossing';
import type { ExtractionProject } from './project';
import { regionsIn } from './regions';
import type { FoundFragment } from './search';

/** How many generations of base classes are read. */
const MOST_GENERATIONS = 6;

/** Reads the files, other than the copies' own, that the function could go in. */
export async function loadHosts(occurrences: readonly FoundFragment[], project: ExtractionProject): Promise<void> {
  const sources = [...new Set(occurrences.map(({ source }) => source))];
  const classes = occurrences.map((each) => regionsIn(each.source, each).map(classAround).find(Boolean));
  const loaded = new Set<string>();
  for (let generation = 0; generation < MOST_GENERATIONS; generation++) {
    const wanted = new Set(toolboxesOf(sources, project));
    if (!classes.includes(undefined)) for (const type of classes) lineageOf(type, project, wanted);
    const paths = [...wanted].filter((path) => !loaded.has(path));
    if (paths.length === 0) return;
    for (const path of paths) loaded.add(path);
    await Promise.all(paths.map((path) => project.load(path)));
  }
}
