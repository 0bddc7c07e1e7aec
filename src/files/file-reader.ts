import fs from 'node:fs';

const LARGEST_SCRATCH = 4 * 1024 * 1024;

/** Reads one file after another into a buffer that the next call overwrites. */
export class FileReader {
  private scratch = Buffer.alloc(0);

  /** A file larger than `limit` is only measured. The stats are from before the reading. */
  read(path: string, limit: number): { stats: fs.Stats; bytes: Buffer } {
    // Without this flag, a file that has become a pipe would block the thread.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const stats = fs.fstatSync(descriptor);
      const wanted = stats.size > limit ? 0 : stats.size;
      const into = this.scratch.length < wanted ? Buffer.allocUnsafe(wanted) : this.scratch;
      if (into.length <= LARGEST_SCRATCH) this.scratch = into;
      let length = 0;
      for (let got = 1; got > 0 && length < wanted; length += got)
        got = fs.readSync(descriptor, into, length, wanted - length, length);
      return { stats, bytes: into.subarray(0, length) };
    } finally {
      fs.closeSync(descriptor);
    }
  }
}
