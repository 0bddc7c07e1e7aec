/** What a place must be given so that a new name means there what it means in the user's code. */
import type { Import, TextChange } from '../../semantics/imports/import';
import type { EditVerdict } from '../bundles';

/** Empty if the name is visible as things are. With a caution, the rest is the best guess. */
export interface Supply extends EditVerdict {
  imports?: Import[];
  /** New declarations, as insertions. */
  constants?: TextChange[];
}

export function joinSupplies(supplies: readonly Supply[]): Supply {
  const held = supplies.filter(({ caution }) => caution !== undefined);
  const { caution, isTypeDoubt } = held.find((each) => !each.isTypeDoubt) ?? held.at(0) ?? {};
  return {
    caution,
    isTypeDoubt,
    imports: supplies.flatMap(({ imports = [] }) => imports),
    constants: supplies.flatMap(({ constants = [] }) => constants),
  };
}
