/** The toggles that narrow a search, in the Matches view and in the box for a snippet. */
import { type QuickInputButton, Uri } from 'vscode';
import type { SearchFilters } from '../search/closeness';
import type { ExtensionHost } from './host';
import type { MatchList } from './match-list';

export const TOGGLES = [
  { name: 'sameCalls', icon: 'calls', words: 'the same calls and members' },
  { name: 'sameLiterals', icon: 'literals', words: 'the same literals' },
] as const;

export function setFilters(host: ExtensionHost, list: MatchList, filters: SearchFilters): void {
  list.filters = filters;
  for (const { name } of TOGGLES) host.setContext(name, filters[name] === true);
}

export function toggleButton(
  host: ExtensionHost,
  toggle: (typeof TOGGLES)[number],
  filters: SearchFilters,
): QuickInputButton {
  const isOn = filters[toggle.name];
  return {
    iconPath: Uri.joinPath(host.context.extensionUri, `media/toggles/${toggle.icon}-${isOn ? 'on' : 'off'}.svg`),
    tooltip: `${isOn ? 'Stop asking' : 'Ask'} for ${toggle.words}`,
  };
}

export function describeFilters(filters: SearchFilters): string {
  const words = TOGGLES.filter(({ name }) => filters[name]).map((toggle) => toggle.words);
  return words.length > 0 ? `Only with ${words.join(', and ')}.` : '';
}
