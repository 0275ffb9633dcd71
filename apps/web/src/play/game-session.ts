import type { Cartridge, Peripheral } from "@cartune/core/cartridge";
import type { PlayingGame } from "@cartune/music/ripper/keep-tune";
import type { Remote } from "comlink";
import { rememberInLibrary } from "../library/shelf.ts";
import { rememberPeripheral } from "../source/opening.ts";
import type { Source } from "../source/source.ts";
import { messageOf, notify, notifyError } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { ConsoleLink } from "./console/console-link.ts";
import type { ConsoleEvent, LiveSound, Measurements, Motion } from "./console/events.ts";
import type { Aim } from "./console/input-latch.ts";
import type { ConsoleFacts, RunningConsole } from "./console/running-console.ts";
import { Picture } from "./picture/picture.ts";
import { Recording } from "./recording.ts";
import { BatterySave } from "./saves/battery-save.ts";
import { StateSlots } from "./saves/state-slots.ts";

const THUMBNAIL_MILLISECONDS = 15_000;

export interface SessionStatus {
  /** Null until the console has started. */
  readonly facts: ConsoleFacts | null;
  /** Why the game cannot run. */
  readonly failure: string | null;
  readonly motion: Motion;
  readonly paused: boolean;
  readonly jammedAt: number | null;
  /** Bit n mutes channel n. */
  readonly mutedChannels: number;
  readonly peripheral: Peripheral;
}

/** The next game reads its save only when the last has stored its own: they may be the same game. */
let lastSessionClosed = Promise.resolve();

/** One cartridge in play, from when it is opened until another is. */
export class GameSession {
  readonly source: Source;
  readonly cartridge: Cartridge;
  readonly status: Store<SessionStatus>;
  readonly measurements = new Store<Measurements | null>(null);
  readonly liveSound = new Store<LiveSound | null>(null);
  readonly picture = new Picture();
  readonly battery: BatterySave;
  readonly slots: StateSlots;
  readonly recording: Recording;
  readonly #link = new ConsoleLink((event) => this.#handle(event));
  readonly #console: Remote<RunningConsole> = this.#link.remote;
  readonly #started: Promise<void>;
  #away = true;
  #heldMotion: Motion | null = null;
  #thumbnailAt = -Infinity;

  constructor(source: Source, cartridge: Cartridge) {
    this.source = source;
    this.cartridge = cartridge;
    this.status = new Store<SessionStatus>({
      facts: null,
      failure: null,
      motion: "stopped",
      paused: false,
      jammedAt: null,
      mutedChannels: 0,
      peripheral: source.peripheralChoice ?? cartridge.peripheral,
    });
    this.battery = new BatterySave(source, this.#console);
    this.slots = new StateSlots(source, this.#console, this.picture, this.battery);
    this.recording = new Recording(source, this.#console);
    const fail = (error: unknown): void => this.status.update({ failure: messageOf(error) });
    this.#started = Promise.race([this.#start(lastSessionClosed), this.#link.failure]).catch(fail);
    this.#link.failure.catch(fail);
  }

  close(): void {
    lastSessionClosed = Promise.all([lastSessionClosed, this.#started])
      .then(() => Promise.race([this.#finish(), this.#link.failure]))
      .catch(() => this.battery.keeper.settled())
      .finally(() => this.#link.close());
  }

  /** The game stands still while nobody can see it. */
  setAway(away: boolean): void {
    this.#away = away;
    this.#move();
  }

  /** Rewind and fast-forward last while they are held, and work from a pause too. */
  hold(motion: "rewind" | "fast-forward" | null): void {
    this.#heldMotion = motion;
    this.#move();
  }

  setPaused(paused: boolean): void {
    this.status.update({ paused });
    this.#move();
  }

  /** Pauses a running game, and moves a paused one on by a frame. */
  step(): void {
    if (this.status.get().paused) void this.#console.step();
    else this.setPaused(true);
  }

  reset(): void {
    void this.#console.reset();
  }

  powerCycle(): void {
    void this.#console.powerCycle();
  }

  setButtons(masks: readonly number[]): void {
    void this.#console.setButtons(masks);
  }

  aim(aim: Aim): void {
    void this.#console.aim(aim);
  }

  plugIn(peripheral: Peripheral): void {
    this.status.update({ peripheral });
    void this.#console.setPeripheral(peripheral);
    rememberPeripheral(this.source, peripheral);
  }

  toggleChannel(channel: number): void {
    const mutedChannels = this.status.get().mutedChannels ^ (1 << channel);
    this.status.update({ mutedChannels });
    void this.#console.setMutedChannels(mutedChannels);
  }

  /** Fills `liveSound`, which costs the console time. */
  setMonitored(monitored: boolean): void {
    void this.#console.setMonitored(monitored);
  }

  /** The game as it is now, for making a track of its tune. */
  playing(): Promise<PlayingGame> {
    return this.#console.playing();
  }

  async #start(previousClosed: Promise<void>): Promise<void> {
    await Promise.all([this.#link.insert(this.cartridge), previousClosed]);
    const facts = await this.#console.facts();
    const state = await this.battery.restore(facts, this.cartridge.prgRom);
    await this.#console.setPeripheral(this.status.get().peripheral);
    if (state && !this.source.watched) await this.#resume(state);
    await this.#link.connectSound().catch((error: unknown) => {
      notify("warning", `The game has no sound. ${messageOf(error)}`);
    });
    this.status.update({ facts });
    this.#move();
  }

  async #resume(state: Uint8Array): Promise<void> {
    try {
      await this.#console.loadState(state);
      notify("info", "Resumed where you left.", { label: "Start afresh", run: () => this.powerCycle() });
    } catch (error) {
      notify("warning", `The game starts afresh, because it could not be resumed. ${messageOf(error)}`);
    }
  }

  async #finish(): Promise<void> {
    this.setAway(true);
    if (this.status.get().facts === null) return;
    // The reply comes after the checkpoint that stopping has caused.
    await this.recording.finish();
    await this.battery.keeper.settled();
  }

  #move(): void {
    const { facts, paused, motion: before } = this.status.get();
    if (facts === null) return;
    const motion = this.#away ? "stopped" : (this.#heldMotion ?? (paused ? "stopped" : "playing"));
    if (motion === before) return;
    this.status.update({ motion });
    void this.#console.setMotion(motion);
  }

  #handle(event: ConsoleEvent): void {
    switch (event.event) {
      case "picture":
        this.picture.show(event.rgba, event.frame);
        this.#link.recyclePicture(event.rgba);
        return this.liveSound.set(event.live);
      case "checkpoint":
        this.battery.keep(event.checkpoint);
        return this.#updateThumbnail();
      case "measurements":
        return this.measurements.set(event.measurements);
      case "jam":
        return this.status.update({ jammedAt: event.address });
      case "recording-full":
        notify("warning", "The recording has reached its greatest length, and has been downloaded.");
        this.recording.finish().catch(notifyError);
    }
  }

  #updateThumbnail(): void {
    const now = performance.now();
    if (!this.picture.shown.get() || (!this.#away && now - this.#thumbnailAt < THUMBNAIL_MILLISECONDS))
      return;
    this.#thumbnailAt = now;
    this.picture
      .toThumbnail()
      .then((thumbnail) => rememberInLibrary(this.source.id, { thumbnail }), notifyError);
  }
}
