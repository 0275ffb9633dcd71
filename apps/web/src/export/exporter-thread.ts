import { wrap } from "comlink";
import type { Remote } from "comlink";
import type { Exporter } from "./export.worker.ts";

/** A worker that does one thing at a time. Work is cancelled by ending the worker, so that is always immediate. */
export class ExporterThread {
  #connection: { readonly worker: Worker; readonly exporter: Remote<Exporter> } | null = null;
  #running: symbol | null = null;

  /** Replaces any work under way. The promise of work that is cancelled never settles. */
  run<Result>(work: (exporter: Remote<Exporter>) => Promise<Result>): Promise<Result> {
    this.cancel();
    const { worker, exporter } = (this.#connection ??= connect());
    const run = (this.#running = Symbol());
    return new Promise((resolve, reject) => {
      worker.onerror = () => {
        this.close();
        reject(new Error("The exporter could not be started. Reload the page."));
      };
      const settle =
        <Value>(finish: (value: Value) => void) =>
        (value: Value): void => {
          if (this.#running !== run) return;
          this.#running = null;
          finish(value);
        };
      work(exporter).then(settle(resolve), settle(reject));
    });
  }

  /** An idle worker is kept, because its code is already compiled. */
  cancel(): void {
    if (this.#running) this.close();
  }

  close(): void {
    this.#connection?.worker.terminate();
    this.#connection = this.#running = null;
  }
}

function connect(): { worker: Worker; exporter: Remote<Exporter> } {
  const worker = new Worker(new URL("./export.worker.ts", import.meta.url), { type: "module" });
  return { worker, exporter: wrap<Exporter>(worker) };
}
