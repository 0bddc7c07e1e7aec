import { repositoryOf } from '../files/file-system';
import { absolutePath, isInside } from '../files/paths';
import type { SarifSource } from '../reports/sarif-log';
import type { Workspace } from '../workspace/workspace';

/** The repository is that of the working directory if it holds the first path, as it does a submodule. */
export function sarifSourceOf({ sources }: Workspace): SarifSource {
  const [here, [{ path: root }]] = [absolutePath(), sources.roots];
  const around = repositoryOf(here);
  const top = around && isInside(root, around) ? around : (repositoryOf(root) ?? here);
  return { top, rangeInFile: (place) => sources.notebooks.rangeInFile(place) };
}
