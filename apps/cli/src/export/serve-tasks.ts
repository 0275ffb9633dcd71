import { CartuneError } from "@cartune/core/error";
import { parentPort } from "node:worker_threads";
import { isDiskError, runHere } from "./threads.ts";
import type { Task, TaskMessage } from "./threads.ts";

function send(message: TaskMessage): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", (task: Task) => {
  runHere(task, (fraction) => send({ type: "progress", fraction })).then(
    (result) => send({ type: "done", result }),
    (error: unknown) =>
      send(
        error instanceof CartuneError
          ? { type: "refused", message: error.message, isDiskError: isDiskError(error) }
          : { type: "failed", error },
      ),
  );
});
