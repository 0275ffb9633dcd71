import type { Cartridge, Peripheral } from "@cartune/core/cartridge";
import { Machine } from "@cartune/core/machine";
import { InputLatch, PLAYERS } from "./input-latch.ts";
import { RewindHistory } from "./rewind-history.ts";

/** Rewinding shows a state each frame, so it runs this many times as fast as play. */
const FRAMES_PER_REWIND_STATE = 2;
const REWIND_SECONDS = 90;
const REWIND_BYTES = 128 * 1024 * 1024;

/** A console on a desk: the machine, with what outlasts its power switch. It knows nothing of real time. */
export class Emulator {
  readonly input = new InputLatch();
  machine: Machine;
  readonly #cartridge: Cartridge;
  readonly #sampleRate: number;
  readonly #history: RewindHistory;
  #peripheral: Peripheral;
  #framesSinceState = 0;
  /** The battery's contents when they were last taken, and the machine's count of changes then. */
  #battery: Uint8Array | null;
  #saveRevision: number | null = null;

  constructor(cartridge: Cartridge, sampleRate: number) {
    this.#cartridge = cartridge;
    this.#sampleRate = sampleRate;
    this.#peripheral = cartridge.peripheral;
    this.machine = new Machine(cartridge, { sampleRate });
    this.#battery = this.battery;
    const states = Math.ceil((REWIND_SECONDS * this.machine.timing.frameHz) / FRAMES_PER_REWIND_STATE);
    this.#history = new RewindHistory(states, REWIND_BYTES);
  }

  /** A copy of what the cartridge keeps with the power off, or null if it keeps nothing. */
  get battery(): Uint8Array | null {
    return this.machine.board.saveData()?.slice() ?? null;
  }

  /** Frames since power-on. */
  get frame(): number {
    const { cpuHz, frameHz } = this.machine.timing;
    return Math.round((this.machine.cycle * frameHz) / cpuHz);
  }

  runFrame(): void {
    const { machine, input } = this;
    if (this.#framesSinceState === 0 && !machine.cpu.jammed) this.#history.push(machine.saveState());
    this.#framesSinceState = (this.#framesSinceState + 1) % FRAMES_PER_REWIND_STATE;
    for (let player = 0; player < PLAYERS; player++) machine.setButtons(player, input.takeButtons(player));
    machine.aimZapper(input.aim.x, input.aim.y, input.takeTrigger());
    machine.runFrame();
  }

  rewindFrame(): void {
    const state = this.#history.pop();
    if (!state) return;
    this.loadState(state);
    this.machine.runFrame();
    this.#framesSinceState = 1;
  }

  /** Throws, having changed nothing, if the state is damaged or another game's. */
  loadState(state: Uint8Array): void {
    this.machine.loadState(state);
    this.machine.setPeripheral(this.#peripheral);
    this.#saveRevision = null;
  }

  setPeripheral(peripheral: Peripheral): void {
    this.#peripheral = peripheral;
    this.machine.setPeripheral(peripheral);
  }

  /** Switches off and on again, with the battery as it was unless other contents are given. */
  powerOn(battery = this.battery): void {
    const old = this.machine;
    this.machine = new Machine(this.#cartridge, { sampleRate: this.#sampleRate });
    this.machine.setPeripheral(this.#peripheral);
    this.machine.onSoundWrite = old.onSoundWrite;
    this.machine.sound.muted = old.sound.muted;
    if (battery) this.machine.board.saveData()?.set(battery);
    this.#saveRevision = null;
  }

  /** The battery's contents, if they differ from those at the last call. */
  takeChangedBattery(): Uint8Array | null {
    if (this.machine.saveRevision === this.#saveRevision) return null;
    this.#saveRevision = this.machine.saveRevision;
    if (sameBytes(this.machine.board.saveData(), this.#battery)) return null;
    this.#battery = this.battery;
    return this.#battery;
  }
}

export function sameBytes(a: Uint8Array | null, b: Uint8Array | null): boolean {
  if (a === null || b === null) return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
