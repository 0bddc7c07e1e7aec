import { formatNumber } from '../reports/wording';

const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** Draws only on a terminal, and only once the work has lasted long enough to need it. */
export class ProgressBar {
  private drawnAt = performance.now();
  private isShown = false;

  constructor(
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>,
    private readonly redrawMs = 100,
  ) {}

  show(done: number, total: number, things = 'files'): void {
    if (!this.stream.isTTY || performance.now() - this.drawnAt < this.redrawMs) return;
    const bar = '█'.repeat(Math.round((WIDTH * done) / total)).padEnd(WIDTH, '░');
    this.stream.write(`${CLEAR_LINE}${bar} ${formatNumber(done)} of ${formatNumber(total)} ${things}`);
    [this.drawnAt, this.isShown] = [performance.now(), true];
  }

  clear(): void {
    if (this.isShown) this.stream.write(CLEAR_LINE);
  }
}
