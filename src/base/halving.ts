/**
 * Finds the few items that spoil a set, with few tries: one if all is well, and about log n for each culprit. Each
 * half is tried on top of the items found sound so far, so the sound ones are known to work together.
 */

export interface Sifted<Item, Fault> {
  /** In their order. The last try that passed was of exactly these. */
  sound: Item[];
  /** `isAlone` is false where the tries ran out, and the fault may be a neighbour's. */
  faulty: { item: Item; fault: Fault; isAlone: boolean }[];
}

export interface SiftOptions<Item> {
  /** Items known to be sound, which are part of every try. */
  given?: readonly Item[];
  mostTries?: number;
}

export async function sift<Item, Fault>(
  items: readonly Item[],
  faultWith: (tried: Item[]) => Promise<Fault | undefined>,
  { given = [], mostTries = Infinity }: SiftOptions<Item> = {},
): Promise<Sifted<Item, Fault>> {
  const result: Sifted<Item, Fault> = { sound: [...given], faulty: [] };
  let tries = 0;

  /** Whether all of them are sound. */
  async function visit(some: readonly Item[], known?: Fault): Promise<boolean> {
    const tried = result.sound.concat(some);
    if (known === undefined) tries++;
    const fault = known ?? (await faultWith(tried));
    if (fault === undefined) result.sound = tried;
    else if (some.length === 1 || tries >= mostTries) {
      for (const item of some) result.faulty.push({ item, fault, isAlone: some.length === 1 });
    } else {
      const isFirstSound = await visit(some.slice(0, some.length >> 1));
      // On top of a sound first half, the second makes the very set that has just failed.
      await visit(some.slice(some.length >> 1), isFirstSound ? fault : undefined);
    }
    return fault === undefined;
  }
  if (items.length > 0) await visit(items);
  return result;
}
