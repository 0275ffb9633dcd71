import type { Remote } from "comlink";
import { askBeforeLeaving } from "../shell/leaving.ts";
import type { Source } from "../source/source.ts";
import { Store } from "../state/store.ts";
import type { RunningConsole } from "./console/running-console.ts";
import { downloadGameFile } from "./game-file.ts";

/** Records what the game plays to a WAV file. */
export class Recording {
  readonly on = new Store(false);
  readonly #source: Source;
  readonly #console: Remote<RunningConsole>;
  #allowLeaving: (() => void) | undefined;

  constructor(source: Source, remote: Remote<RunningConsole>) {
    this.#source = source;
    this.#console = remote;
  }

  async start(): Promise<void> {
    await this.#console.startRecording(this.#source.title);
    this.on.set(true);
    this.#allowLeaving?.();
    this.#allowLeaving = askBeforeLeaving();
  }

  /** Downloads the recording, if there is one. */
  async finish(): Promise<void> {
    this.on.set(false);
    this.#allowLeaving?.();
    const wav = await this.#console.finishRecording();
    if (wav) downloadGameFile(this.#source, wav, ".wav");
  }
}
