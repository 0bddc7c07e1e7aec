/** A package's own `.paramatch.json`, met on the way down from a root. It holds for its folder as far as it can. */
import { childOf } from '../../files/paths';
import { CONFIG_FILE, readConfig } from '../config-file';
import { INDEX_OPTIONS, mergeOptions, type Options } from '../options';
import type { RuleFiles } from './rule-files';

const WORKSPACE_OPTIONS: readonly (keyof Options)[] = [...INDEX_OPTIONS, 'baseline'];

export interface PackageConfig {
  /** What the file sets, of the options that can differ between folders. */
  own: Partial<Options>;
  /** All that hold in the folder. */
  options: Options;
  /** What of the file is not applied, and why. The rest is, since a fixture's broken file must not stop a scan. */
  fault?: string;
}

export function packageConfigOf(
  folder: string,
  inherited: Options,
  overrides: Partial<Options> = {},
  reader: RuleFiles,
): PackageConfig | undefined {
  if (!reader.isFile(childOf(folder, CONFIG_FILE))) return undefined;
  const { options: stored, problems } = readConfig(folder);
  const isOverridden = (name: string, value: unknown) => name in overrides && !Array.isArray(value);
  const entries = Object.entries(stored).filter(([name, value]) => !isOverridden(name, value));
  const own: Partial<Options> = Object.fromEntries(
    entries.filter(([name]) => !WORKSPACE_OPTIONS.some((each) => each === name)),
  );
  // A baseline's path starts at its own folder, so the same text names another file.
  const differs = (name: keyof Options) =>
    name === 'baseline' ? stored[name] !== '' : stored[name] !== inherited[name];
  const unmet = WORKSPACE_OPTIONS.filter((name) => name in stored && !(name in overrides) && differs(name));
  const faults = problems.map(({ line, message }) => `Line ${line + 1}: ${message}`);
  if (unmet.length > 0) {
    const names = unmet.map((name) => `"${name}"`).join(', ');
    faults.unshift(
      `${names} cannot differ between folders, and ${unmet.length > 1 ? 'hold' : 'holds'} only in a scan of this one.`,
    );
  }
  const fault = faults.length > 0 ? `not applied in full: ${faults.join(' ')}` : undefined;
  return { own, options: mergeOptions(inherited, own), fault };
}
