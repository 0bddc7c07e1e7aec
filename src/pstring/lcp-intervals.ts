/**
 * Visits each LCP interval, children before parents (Abouelhoda, Kurtz and Ohlebusch, 2004). An interval is a maximal
 * range [first, end) of two or more ranks whose suffixes share `depth` > 0 symbols and no more: an inner node of the
 * suffix tree other than the root.
 */
export function forEachLcpInterval(
  lcp: ArrayLike<number>,
  visit: (first: number, end: number, depth: number) => void,
): void {
  const firsts = [0];
  const depths = [0];
  for (let rank = 1, top = 0; rank <= lcp.length; rank++) {
    const depth = rank < lcp.length ? lcp[rank] : 0;
    let first = rank - 1;
    for (; depths[top] > depth; top--) {
      first = firsts[top];
      visit(first, rank, depths[top]);
    }
    if (depths[top] < depth) {
      firsts[++top] = first;
      depths[top] = depth;
    }
  }
}
