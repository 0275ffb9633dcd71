import type { Region } from "@cartune/core/timing";
import { messageOf } from "../../state/notices.ts";
import { Store } from "../../state/store.ts";
import { keepSpareSave, readBattery, writeBattery } from "../../storage/battery-saves.ts";
import { readResume, writeResume } from "../../storage/save-states.ts";
import type { Checkpoint } from "../console/events.ts";

export type BatteryStatus =
  | { readonly kind: "empty" | "stored" }
  /** Another tab has stored a save since this one read it, so this one's goes to a spare copy. */
  | { readonly kind: "other-tab" }
  | { readonly kind: "failing"; readonly reason: string };

export interface Progress {
  readonly battery: Uint8Array | null;
  /** Where the game was left, unless that is older than the battery save. */
  readonly state: Uint8Array | null;
}

/** Stores a game's battery save and the place to resume it from, and never overwrites another tab's save. */
export class ProgressKeeper {
  readonly status = new Store<BatteryStatus>({ kind: "empty" });
  /** The newest battery save, stored or not. */
  battery: Uint8Array | null = null;
  readonly #game: string;
  readonly #region: Region;
  readonly #startedAt = Date.now();
  #revision = 0;
  #batteryUnstored = false;
  #state: Uint8Array | null = null;
  #writes = Promise.resolve();

  constructor(game: string, region: Region) {
    this.#game = game;
    this.#region = region;
  }

  /** Throws a `StorageError` if the battery save cannot be read. */
  async load(): Promise<Progress> {
    const battery = await readBattery(this.#game);
    this.#revision = battery?.revision ?? 0;
    if (battery) this.status.set({ kind: "stored" });
    const left = await readResume(this.#game).catch(() => undefined);
    const current = left?.batteryRevision === this.#revision && left.region === this.#region;
    return { battery: battery?.data ?? null, state: current ? left.state : null };
  }

  /** Where storage is slow, only the newest of the checkpoints that are waiting is written. */
  keep({ battery, state }: Checkpoint): void {
    this.#state = state;
    if (battery) {
      this.battery = battery;
      this.#batteryUnstored = true;
    }
    this.#enqueue(() => this.#write());
  }

  /** Makes this tab's save the stored one, and the other tab's a spare copy. */
  takeOver(): void {
    this.#enqueue(async () => {
      const theirs = await readBattery(this.#game);
      if (theirs)
        await keepSpareSave(this.#game, { cause: "other-tab", savedAt: Date.now(), data: theirs.data });
      this.#revision = theirs?.revision ?? 0;
      this.#batteryUnstored = true;
      await this.#write();
    });
  }

  /** Resolves when every checkpoint so far has been written, or has failed to be. */
  settled(): Promise<void> {
    return this.#writes;
  }

  #enqueue(task: () => Promise<void>): void {
    this.#writes = this.#writes.then(task).catch((error: unknown) => {
      // It is tried again at the next checkpoint.
      this.#batteryUnstored = true;
      this.#report({ kind: "failing", reason: messageOf(error) });
    });
  }

  async #write(): Promise<void> {
    const state = this.#state;
    this.#state = null;
    if (this.#batteryUnstored && this.battery) {
      this.#batteryUnstored = false;
      await this.#writeBattery(this.battery);
    }
    if (state === null || this.status.get().kind === "other-tab") return;
    const record = { state, region: this.#region, batteryRevision: this.#revision };
    // The place to resume from is a convenience: it must not raise an alarm about a save that is safe.
    await writeResume(this.#game, record).catch(() => undefined);
  }

  async #writeBattery(data: Uint8Array): Promise<void> {
    if (await writeBattery(this.#game, data, this.#revision)) {
      this.#revision++;
      this.#report({ kind: "stored" });
    } else {
      await keepSpareSave(this.#game, { cause: "other-tab", savedAt: this.#startedAt, data });
      this.#report({ kind: "other-tab" });
    }
  }

  #report(status: BatteryStatus): void {
    if (status.kind !== this.status.get().kind) this.status.set(status);
  }
}
