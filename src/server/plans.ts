/** From the engine's plans to the protocol's. */
import { digestOf } from '../base/digest';
import { editsByFile, type Place, type Plan, rangeOf } from '../edits/plan';
import type { PlanAnswer } from './protocol';
import { uriOf } from './uris';

export function planAnswer({ edits, declined, refusal }: Plan): PlanAnswer {
  const locationOf = (place: Place) => ({ uri: uriOf(place.file.path), range: rangeOf(place) });
  return {
    files: editsByFile(edits).map(([{ path, text, isNew }]) => ({ uri: uriOf(path), digest: digestOf(text), isNew })),
    edits: edits.map((edit) => {
      const { text, caution, within, bundle } = edit;
      return { ...locationOf(edit), text, caution, within, bundle };
    }),
    declined: declined.map((place) => ({ ...locationOf(place), reason: place.reason })),
    refusal,
  };
}
