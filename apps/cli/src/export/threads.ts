import { CartuneError } from "@cartune/core/error";
import type { ProgressListener } from "@cartune/export/audio/write-audio";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { TASKS } from "./tasks.ts";

const REPORT_MILLISECONDS = 50;
/** Rendering makes little garbage, so the usual 48 MB for new objects would only be memory held. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 3 };

/** Kept from task to task, since a run of short ones must let the event loop in too. */
let reportedAt = 0;

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Task {
  readonly name: TaskName;
  readonly input: unknown;
}

/** An error loses its class and its cause's fields on the way between threads, so they are spelled out. */
export type TaskMessage =
  | { readonly type: "progress"; readonly fraction: number }
  | { readonly type: "done"; readonly result: unknown }
  | { readonly type: "refused"; readonly message: string; readonly isDiskError: boolean }
  | { readonly type: "failed"; readonly error: unknown };

/** Does one task at a time. */
export interface Thread {
  run(task: Task, onProgress: (fraction: number) => void): Promise<unknown>;
  close(): void;
}

/** The system would not take a file, so it is unlikely to take the next. */
export function isDiskError(error: unknown): boolean {
  return error instanceof CartuneError && error.cause instanceof Object && "syscall" in error.cause;
}

/** Runs a task on the calling thread. Now and then it reports, and lets the event loop see a Ctrl-C. */
export async function runHere(
  { name, input }: Task,
  onProgress: (fraction: number) => void,
): Promise<unknown> {
  const { TASKS } = await import("./tasks.ts");
  const listener: ProgressListener = async (fraction) => {
    if (performance.now() - reportedAt < REPORT_MILLISECONDS) return;
    reportedAt = performance.now();
    onProgress(fraction);
    await setImmediate();
  };
  // Tasks that never report would otherwise follow each other without a break.
  await listener(0);
  return TASKS[name](input as never, listener);
}

export const MAIN_THREAD: Thread = { run: runHere, close: () => undefined };

/** Starts with its first task, and again after one that brought it down. */
export class WorkerThread implements Thread {
  private worker: Worker | null = null;

  run(task: Task, onProgress: (fraction: number) => void): Promise<unknown> {
    const worker = (this.worker ??= new Worker(new URL("./export-worker.js", import.meta.url), {
      resourceLimits: WORKER_LIMITS,
    }));
    return new Promise((resolve, reject) => {
      worker.removeAllListeners("message").removeAllListeners("error");
      worker.on("error", (error) => {
        this.worker = null;
        reject(error);
      });
      worker.on("message", (message: TaskMessage) => {
        if (message.type === "progress") onProgress(message.fraction);
        else if (message.type === "done") resolve(message.result);
        else reject(errorFrom(message));
      });
      worker.postMessage(task);
    });
  }

  close(): void {
    void this.worker?.terminate();
  }
}

function errorFrom(message: TaskMessage & { type: "refused" | "failed" }): Error {
  if (message.type === "failed")
    return message.error instanceof Error ? message.error : new Error(String(message.error));
  return new CartuneError(message.message, message.isDiskError ? { cause: { syscall: "write" } } : {});
}
