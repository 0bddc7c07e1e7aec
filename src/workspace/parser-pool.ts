import os from 'node:os';
import { Worker } from 'node:worker_threads';
import { causeOf } from '../files/file-system';
import { assetPath } from '../syntax/assets';
import { shareCompilationLock } from '../syntax/compilation';
import type { Language } from '../syntax/language';
import type { Parse } from '../syntax/source-parser';
import { SyntaxTree } from '../syntax/syntax-tree';
import { TokenFile } from '../syntax/token-file';
import type { ParseReplies, ParseReply, ParseRequest } from './parser-worker';

/** The parser gave up on one text. The message completes "the file was skipped:". */
export class ParseFailure extends Error {
  override readonly name = 'ParseFailure';
}

export interface PoolSettings {
  workers: number;
  timeoutMs: number;
  script: string;
}

interface Task extends ParseRequest {
  resolve(reply: ParseReply): void;
  reject(failure: Error): void;
}

interface Thread {
  worker: Worker;
  /** Sent and not yet answered, so the first is being parsed. */
  tasks: Task[];
  /** Characters parsed so far. */
  workDone: number;
  isReady?: boolean;
  deadline?: NodeJS.Timeout;
}

/** Beyond this, the main thread cannot keep the workers fed. */
const MOST_WORKERS = 8;
/** A worker gets texts ahead of time, so that it never waits for the main thread; few, so that an edit is not held up. */
const BACKLOG = { tasks: 16, characters: 100_000 };
/** WebAssembly memory never shrinks. A worker that has parsed this much is replaced when work pauses. */
const RECYCLE_AFTER_CHARS = 4_000_000;

export class ParserPool {
  private readonly settings: PoolSettings;
  private readonly threads = new Set<Thread>();
  private readonly queue: Task[] = [];

  constructor(settings: Partial<PoolSettings> = {}) {
    shareCompilationLock();
    const workers =
      Math.floor(Number(process.env.PARAMATCH_WORKERS)) || Math.min(os.availableParallelism(), MOST_WORKERS);
    this.settings = { workers: Math.max(1, workers), timeoutMs: 30_000, script: assetPath('worker.js'), ...settings };
  }

  get threadCount(): number {
    return this.settings.workers;
  }

  /** How many parses it takes to keep every worker busy. */
  get maxInFlight(): number {
    return this.settings.workers * (BACKLOG.tasks + 2);
  }

  async parse(text: string, language: Language, isUrgent = false): Promise<Parse> {
    const { bytes, errorCost } = await this.ask('tokens', text, language, isUrgent);
    return { file: new TokenFile(bytes), errorCost };
  }

  /** As release 0.1.0 read it: with neither patches nor recovery. */
  async parseUnmended(text: string, language: Language): Promise<TokenFile> {
    return new TokenFile((await this.ask('unmended', text, language, false)).bytes);
  }

  /** Someone is waiting for an edit, so this goes ahead of any files being loaded. */
  async parseTree(text: string, language: Language): Promise<SyntaxTree> {
    return new SyntaxTree(text, await this.ask('tree', text, language, true));
  }

  /** Has a thread load a grammar that will soon be needed. If it fails, so will the parse that is waited for. */
  prepare(language: Language): void {
    this.parse('', language).catch(() => undefined);
  }

  /** Frees the memory of idle workers, keeping at most one fresh one for the next edit. */
  rest(): void {
    const idle = [...this.threads].filter((thread) => thread.tasks.length === 0);
    const kept = idle.find((thread) => thread.workDone < RECYCLE_AFTER_CHARS);
    for (const thread of idle) if (thread !== kept) this.stop(thread);
  }

  dispose(): void {
    const abandoned = [...this.queue.splice(0), ...[...this.threads].flatMap((thread) => thread.tasks)];
    for (const thread of this.threads) this.stop(thread);
    for (const task of abandoned) task.reject(new ParseFailure('the parser was shut down'));
  }

  private ask<Wants extends keyof ParseReplies>(wants: Wants, text: string, language: Language, isUrgent: boolean) {
    const reply = new Promise<ParseReply>((resolve, reject) => {
      this.queue[isUrgent ? 'unshift' : 'push']({ text, languageId: language.id, wants, resolve, reject });
      this.dispatch();
    });
    return reply as Promise<ParseReplies[Wants]>;
  }

  private dispatch(): void {
    for (let thread; this.queue.length > 0 && (thread = this.freeThread());) {
      const [task] = this.queue.splice(0, 1);
      const request: ParseRequest = { text: task.text, languageId: task.languageId, wants: task.wants };
      thread.worker.postMessage(request);
      if (thread.tasks.push(task) === 1) this.watch(thread);
    }
  }

  /** Starting a thread takes longer than a whole backlog does, so it is the last resort. */
  private freeThread(): Thread | undefined {
    const backlog = (thread: Thread) => thread.tasks.reduce((sum, task) => sum + task.text.length + 1, 0);
    const least = [...this.threads].sort((a, b) => backlog(a) - backlog(b)).at(0);
    if (least && least.tasks.length < BACKLOG.tasks && backlog(least) < BACKLOG.characters) return least;
    return this.threads.size < this.settings.workers ? this.start() : undefined;
  }

  private start(): Thread {
    const thread: Thread = { worker: new Worker(this.settings.script, { execArgv: [] }), tasks: [], workDone: 0 };
    this.threads.add(thread);
    thread.worker.on('message', (reply: ParseReply | 'ready') => {
      if (reply === 'ready') thread.isReady = true;
      else this.finish(thread, reply);
    });
    thread.worker.on('error', (error) => this.fail(thread, `the parser failed: ${causeOf(error)}`));
    thread.worker.on('exit', () => this.fail(thread, 'the parser stopped'));
    return thread;
  }

  /** Times the task in front. An idle worker does not keep the process alive. */
  private watch(thread: Thread): void {
    clearTimeout(thread.deadline);
    thread.worker.unref();
    if (thread.tasks.length === 0) return;
    const { timeoutMs } = this.settings;
    thread.deadline = setTimeout(() => this.fail(thread, `parsing took over ${timeoutMs / 1000} s`), timeoutMs);
  }

  private finish(thread: Thread, reply: ParseReply): void {
    const task = thread.tasks.shift();
    if (!task) return;
    thread.workDone += task.text.length;
    this.watch(thread);
    this.dispatch();
    task.resolve(reply);
  }

  private fail(thread: Thread, reason: string): void {
    if (!this.threads.has(thread)) return;
    const culprit = thread.tasks.shift();
    this.queue.unshift(...thread.tasks);
    this.stop(thread);
    this.dispatch();
    // A parser that cannot even start is no fault of the file's, and skipping every file would pass any gate.
    culprit?.reject(thread.isReady ? new ParseFailure(reason) : new Error(`A parser thread did not start: ${reason}.`));
  }

  private stop(thread: Thread): void {
    this.threads.delete(thread);
    thread.tasks = [];
    clearTimeout(thread.deadline);
    void thread.worker.terminate();
  }
}
