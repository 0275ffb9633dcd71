import type { Remote } from "comlink";
import type { Source } from "../../source/source.ts";
import { messageOf, notify } from "../../state/notices.ts";
import { Store } from "../../state/store.ts";
import { readSlot, writeSlot } from "../../storage/save-states.ts";
import type { SlotRecord } from "../../storage/save-states.ts";
import type { RunningConsole } from "../console/running-console.ts";
import { downloadGameFile } from "../game-file.ts";
import type { Picture } from "../picture/picture.ts";
import type { BatterySave } from "./battery-save.ts";

export const SLOTS = [1, 2, 3, 4, 5, 6];

/** A game's save states. */
export class StateSlots {
  /** In the order of `SLOTS`. */
  readonly records = new Store<readonly (SlotRecord | undefined)[]>([]);
  /** The slot that was used last, which the keys save to and load from. */
  readonly current = new Store(SLOTS[0]);
  readonly #source: Source;
  readonly #console: Remote<RunningConsole>;
  readonly #picture: Picture;
  readonly #battery: BatterySave;

  constructor(source: Source, remote: Remote<RunningConsole>, picture: Picture, battery: BatterySave) {
    this.#source = source;
    this.#console = remote;
    this.#picture = picture;
    this.#battery = battery;
  }

  async list(): Promise<void> {
    const reads = SLOTS.map((slot) => readSlot(this.#source.saveKey, slot).catch(() => undefined));
    this.records.set(await Promise.all(reads));
  }

  async save(slot = this.current.get()): Promise<void> {
    this.current.set(slot);
    const [state, thumbnail] = await Promise.all([this.#console.saveState(), this.#picture.toThumbnail()]);
    try {
      await writeSlot(this.#source.saveKey, slot, { state, thumbnail, savedAt: Date.now() });
    } catch (error) {
      const action = { label: "Download the state", run: () => this.download(state) };
      notify("error", `The state could not be stored: ${messageOf(error)}.`, action);
      return;
    }
    await this.list();
    notify("info", `Saved to slot ${slot}.`);
  }

  async load(slot = this.current.get()): Promise<void> {
    this.current.set(slot);
    try {
      const record = await readSlot(this.#source.saveKey, slot);
      if (record) await this.apply(record.state, `Loaded slot ${slot}.`);
      else notify("info", `Slot ${slot} is empty.`);
    } catch (error) {
      notify("error", `Slot ${slot} could not be read: ${messageOf(error)}.`);
    }
  }

  /** A state that the console refuses leaves the game as it was. */
  async apply(state: Uint8Array, success: string): Promise<void> {
    try {
      const before = await this.#console.saveState();
      const replacedBattery = await this.#console.loadState(state);
      notify("info", success, { label: "Undo", run: () => void this.apply(before, "Back where you were.") });
      if (replacedBattery) await this.#battery.setAside(replacedBattery, "state");
    } catch (error) {
      notify("error", `${messageOf(error)} The game goes on as it was.`);
    }
  }

  download(state: Uint8Array): void {
    downloadGameFile(this.#source, state, ".state");
  }
}
