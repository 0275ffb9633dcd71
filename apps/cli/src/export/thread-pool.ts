import { MAIN_THREAD, WorkerThread } from "./threads.ts";
import type { TaskInput, TaskName, TaskResult, Thread } from "./threads.ts";

export type RunTask = <Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  onProgress?: (fraction: number) => void,
) => Promise<TaskResult<Name>>;

/** Lends out threads, first come, first served. */
export class ThreadPool {
  readonly hasWorkers: boolean;
  private readonly threads: readonly Thread[];
  private readonly idle: Thread[];
  private readonly waiting: ((thread: Thread) => void)[] = [];

  /** With no workers, the main thread does the work itself. */
  constructor(workers: number) {
    this.hasWorkers = workers > 0;
    this.threads = workers === 0 ? [MAIN_THREAD] : Array.from({ length: workers }, () => new WorkerThread());
    this.idle = [...this.threads];
    // On Ctrl-C, workers must stop making files before the unfinished ones are removed.
    process.prependOnceListener("exit", () => this.close());
  }

  async use<Result>(work: (run: RunTask) => Promise<Result>): Promise<Result> {
    const thread = this.idle.pop() ?? (await new Promise<Thread>((resolve) => this.waiting.push(resolve)));
    try {
      return await work(
        (name, input, onProgress = () => undefined) => thread.run({ name, input }, onProgress) as never,
      );
    } finally {
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.push(thread);
    }
  }

  close(): void {
    for (const thread of this.threads) thread.close();
  }
}
