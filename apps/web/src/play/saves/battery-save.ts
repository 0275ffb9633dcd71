import { CartuneError } from "@cartune/core/error";
import { fitBatterySave } from "@cartune/files/battery-save";
import { formatSize } from "@cartune/files/limits";
import type { Remote } from "comlink";
import type { Source } from "../../source/source.ts";
import { messageOf, notify } from "../../state/notices.ts";
import { Store } from "../../state/store.ts";
import { keepSpareSave, listSpareSaves } from "../../storage/battery-saves.ts";
import type { SpareSave } from "../../storage/battery-saves.ts";
import type { Checkpoint } from "../console/events.ts";
import type { ConsoleFacts, RunningConsole } from "../console/running-console.ts";
import { downloadGameFile } from "../game-file.ts";
import { warnOfUnstoredSaves } from "./battery-warnings.ts";
import { ProgressKeeper } from "./progress-keeper.ts";

/** What the cartridge's battery keeps, and where the game was left: loading, import, export and spare copies. */
export class BatterySave {
  readonly keeper: ProgressKeeper;
  readonly spares = new Store<readonly SpareSave[]>([]);
  readonly #source: Source;
  readonly #console: Remote<RunningConsole>;
  #savesIntoProgram = false;
  /** See `#convert`. */
  #program: Uint8Array | null = null;

  constructor(source: Source, remote: Remote<RunningConsole>) {
    this.#source = source;
    this.#console = remote;
    this.keeper = new ProgressKeeper(source.saveKey, source.file.region);
    warnOfUnstoredSaves(this.keeper, source.title, (stored) => this.#download(this.#convert(stored)));
  }

  /** Puts the stored save into the console, and returns the state to resume from, if there is one. */
  async restore(
    { batteryBytes, savesIntoProgram }: ConsoleFacts,
    program: Uint8Array,
  ): Promise<Uint8Array | null> {
    this.#savesIntoProgram = savesIntoProgram;
    if (savesIntoProgram && this.#source.watched) this.#program = program;
    try {
      const { battery, state } = await this.keeper.load();
      if (battery && batteryBytes > 0 && this.#canFit(battery, batteryBytes))
        await this.#console.restoreBattery(this.#convert(fitBatterySave(battery, batteryBytes).data));
      return state;
    } catch (error) {
      if (batteryBytes > 0) notify("warning", `A stored save could not be read: ${messageOf(error)}.`);
      return null;
    }
  }

  keep({ battery, state }: Checkpoint): void {
    this.keeper.keep({ battery: battery && this.#convert(battery), state });
  }

  /** Starts the game again from a .sav file's contents. */
  async import(file: Uint8Array): Promise<void> {
    const present = await this.#console.battery();
    const size = present?.length ?? 0;
    if (!this.#canFit(file, size))
      throw new CartuneError(
        `This game saves into its own flash memory, so its save file must be ${formatSize(size)}.`,
      );
    const { data, warning } = fitBatterySave(file, size);
    if (present) await this.setAside(present, "import");
    await this.#console.replaceBattery(data);
    notify(warning ? "warning" : "info", warning ?? "The game has started again with that save.");
  }

  /** A second tab may have written to its copy since the list was read. */
  async restoreSpare({ cause, savedAt }: SpareSave): Promise<void> {
    await this.listSpares();
    const spare = this.spares.get().find((other) => other.cause === cause && other.savedAt === savedAt);
    if (spare) await this.import(this.#convert(spare.data));
  }

  async export(): Promise<void> {
    const data = await this.#console.battery();
    if (data) this.#download(data);
  }

  /** Keeps a copy of a save that is being replaced. A program is worth one even if nothing was saved in it. */
  async setAside(data: Uint8Array, cause: SpareSave["cause"]): Promise<void> {
    if (this.keeper.status.get().kind === "empty" && !this.#savesIntoProgram) return;
    try {
      await keepSpareSave(this.#source.saveKey, { cause, savedAt: Date.now(), data: this.#convert(data) });
      await this.listSpares();
    } catch (error) {
      const action = { label: "Download it", run: () => this.#download(data) };
      notify("warning", `No copy of the replaced save could be kept: ${messageOf(error)}.`, action);
    }
  }

  async listSpares(): Promise<void> {
    this.spares.set(await listSpareSaves(this.#source.saveKey).catch(() => []));
  }

  /** Padding or cutting a save that is also the program would break the game. */
  #canFit(save: Uint8Array, size: number): boolean {
    return !this.#savesIntoProgram || save.length === size;
  }

  #download(data: Uint8Array): void {
    downloadGameFile(this.#source, data, ".sav");
  }

  /**
   * To the stored form, and back. Where a watched build saves into its own program, only the bits that differ
   * from the build are stored: the whole would put the old program over the next build.
   */
  #convert(data: Uint8Array): Uint8Array {
    const program = this.#program;
    return program ? data.map((byte, index) => byte ^ program[index]) : data;
  }
}
