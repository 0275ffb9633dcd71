import { MAIN_THREAD, WorkerThread } from "./threads.ts";
import type { TaskInput, TaskName, TaskResult, Thread } from "./threads.ts";

export type RunTask = <Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  onProgress?: (fraction: number) => void,
) => Promise<TaskResult<Name>>;

/** Lends out threads, first come, first served. */
export class ThreadPool {
  private readonly threads: readonly Thread[];
  private readonly idle: Thread[];
  private readonly waiting: ((thread: Thread) => void)[] = [];

  /** A worker starts only when it is first lent, and the main thread is lent first. */
  constructor(size: number, { withMainThread }: { withMainThread: boolean }) {
    this.threads = Array.from({ length: size }, (_, index) =>
      withMainThread && index === 0 ? MAIN_THREAD : new WorkerThread(),
    );
    this.idle = [...this.threads];
    // On Ctrl-C, workers must stop making files before the unfinished ones are removed.
    process.prependOnceListener("exit", () => this.close());
  }

  async use<Result>(work: (run: RunTask, isWorker: boolean) => Promise<Result>): Promise<Result> {
    const thread = this.idle.shift() ?? (await new Promise<Thread>((resolve) => this.waiting.push(resolve)));
    try {
      return await work(
        (name, input, onProgress = () => undefined) => thread.run({ name, input }, onProgress) as never,
        thread !== MAIN_THREAD,
      );
    } finally {
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.unshift(thread);
    }
  }

  close(): void {
    for (const thread of this.threads) thread.close();
  }
}
