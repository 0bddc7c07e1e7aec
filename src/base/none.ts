/** Stands for a missing node, position or index. */
export const NONE = -1;
