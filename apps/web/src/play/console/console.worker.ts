import type { Cartridge } from "@cartune/core/cartridge";
import { expose } from "comlink";
import type { SoundDevice } from "./frame-loop.ts";
import { RunningConsole } from "./running-console.ts";

/** Replies and events share the worker's one channel, so they reach the page in the order they were sent. */
const api = {
  console: null as RunningConsole | null,

  insert(cartridge: Cartridge, device: SoundDevice): void {
    api.console = new RunningConsole(cartridge, device, (event, transfer) =>
      postMessage(event, { transfer }),
    );
  },
};

export type ConsoleWorker = typeof api;

expose(api);
