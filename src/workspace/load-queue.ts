/** The paths that need loading. Open editors come first, and a path is never handed out while it is still loading. */
export class LoadQueue {
  private readonly urgent = new Set<string>();
  private ordinary = new Set<string>();
  /** With whether each is urgent. */
  private readonly loading = new Map<string, boolean>();

  get size(): number {
    return this.urgent.size + this.ordinary.size + this.loading.size;
  }

  get hasUrgent(): boolean {
    return this.urgent.size > 0 || [...this.loading.values()].includes(true);
  }

  has(path: string): boolean {
    return this.urgent.has(path) || this.ordinary.has(path) || this.loading.has(path);
  }

  add(path: string, isUrgent: boolean): void {
    if (isUrgent) this.ordinary.delete(path);
    if (!this.urgent.has(path)) (isUrgent ? this.urgent : this.ordinary).add(path);
  }

  /** Of those that wait, these go first, in this order. */
  favour(paths: readonly string[]): void {
    this.ordinary = new Set([...paths.filter((path) => this.ordinary.has(path)), ...this.ordinary]);
  }

  take(): string | undefined {
    for (const waiting of [this.urgent, this.ordinary]) {
      for (const path of waiting) {
        if (this.loading.has(path)) continue;
        waiting.delete(path);
        this.loading.set(path, waiting === this.urgent);
        return path;
      }
    }
    return undefined;
  }

  finish(path: string): void {
    this.loading.delete(path);
  }
}
