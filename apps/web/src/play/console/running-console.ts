import type { Cartridge, Peripheral } from "@cartune/core/cartridge";
import type { PlayingGame } from "@cartune/music/ripper/keep-tune";
import { Emulator, sameBytes } from "./emulator.ts";
import type { Checkpoint, Emit, Motion } from "./events.ts";
import { FrameLoop } from "./frame-loop.ts";
import type { SoundDevice } from "./frame-loop.ts";
import type { Aim } from "./input-latch.ts";
import { PictureSender } from "./picture-sender.ts";
import { SoundMonitor } from "./sound-monitor.ts";
import { WavRecorder } from "./wav-recorder.ts";

const FAST_FORWARD_SPEED = 4;
/** A battery save must be stored within a second of the game's writing it. */
const BATTERY_CHECK_MILLISECONDS = 400;
const CHECKPOINT_MILLISECONDS = 3000;
const MEASUREMENT_MILLISECONDS = 1000;

export interface ConsoleFacts {
  readonly channels: readonly string[];
  /** 0 where the cartridge keeps nothing with the power off. */
  readonly batteryBytes: number;
  /** The game saves into the flash memory that holds its program. */
  readonly savesIntoProgram: boolean;
}

/** The console in real time. Its public methods are what the page can ask of the worker. */
export class RunningConsole {
  readonly #emulator: Emulator;
  readonly #monitor: SoundMonitor;
  readonly #pictures: PictureSender;
  readonly #loop: FrameLoop;
  readonly #sampleRate: number;
  readonly #emit: Emit;
  #motion: Motion = "stopped";
  #monitored = false;
  #recorder: WavRecorder | null = null;
  #jammed = false;
  #batteryCheckedAt = 0;
  #checkpointAt = 0;
  #measuredAt = 0;
  #framesSinceMeasured = 0;

  constructor(cartridge: Cartridge, device: SoundDevice, emit: Emit) {
    this.#emulator = new Emulator(cartridge, device.sampleRate);
    const { machine } = this.#emulator;
    this.#monitor = new SoundMonitor(machine, device.sampleRate);
    this.#pictures = new PictureSender(
      this.#emulator,
      () => (this.#monitored ? this.#monitor.live() : null),
      emit,
    );
    this.#loop = new FrameLoop(machine.timing.frameHz, device, () => this.#runPacedFrame());
    this.#sampleRate = device.sampleRate;
    this.#emit = emit;
  }

  facts(): ConsoleFacts {
    const { board, sound } = this.#emulator.machine;
    const save = board.saveData();
    return {
      channels: sound.channels,
      batteryBytes: save?.length ?? 0,
      savesIntoProgram: save === board.memory.prgRom.bytes,
    };
  }

  connectSound(port: MessagePort): void {
    this.#loop.connect(port);
  }

  recyclePicture(rgba: ArrayBuffer): void {
    this.#pictures.recycle(rgba);
  }

  setMotion(motion: Motion): void {
    if (motion === this.#motion) return;
    this.#motion = motion;
    if (motion === "stopped") {
      this.#loop.stop();
      this.#checkpoint();
    } else {
      this.#measuredAt = this.#checkpointAt = performance.now();
      this.#framesSinceMeasured = 0;
      this.#loop.start(motion === "playing");
    }
  }

  step(): void {
    this.#runFrame(true);
    this.#show();
    this.#checkpoint();
  }

  setButtons(masks: readonly number[]): void {
    masks.forEach((mask, player) => this.#emulator.input.setButtons(player, mask));
  }

  aim(aim: Aim): void {
    this.#emulator.input.setAim(aim);
  }

  setPeripheral(peripheral: Peripheral): void {
    this.#emulator.setPeripheral(peripheral);
  }

  setMutedChannels(mask: number): void {
    this.#emulator.machine.sound.muted = mask;
  }

  /** While monitored, each picture comes with the channels' waves and notes. */
  setMonitored(monitored: boolean): void {
    this.#monitored = monitored;
    if (monitored) this.#pictures.send();
  }

  reset(): void {
    this.#emulator.machine.reset();
    this.#show();
  }

  powerCycle(): void {
    this.#emulator.powerOn();
    this.#show();
  }

  battery(): Uint8Array | null {
    return this.#emulator.battery;
  }

  /** Starts the game with the battery save that is stored already, so it is not reported as a change. */
  restoreBattery(data: Uint8Array): void {
    this.#emulator.powerOn(data);
    this.#emulator.takeChangedBattery();
  }

  /** Starts the game again with another battery save. */
  replaceBattery(data: Uint8Array): void {
    this.#emulator.powerOn(data);
    this.#show();
    this.#checkpoint();
  }

  saveState(): Uint8Array {
    return this.#emulator.machine.saveState();
  }

  playing(): PlayingGame {
    return { state: this.saveState(), registers: this.#monitor.registers.pokes() };
  }

  /** Returns the battery save that the state has replaced, if it holds another. */
  loadState(state: Uint8Array): Uint8Array | null {
    const before = this.battery();
    this.#emulator.loadState(state);
    // A state holds no picture, so one is drawn by running a frame that is then undone.
    this.#emulator.machine.runFrame();
    this.#emulator.loadState(state);
    this.#monitor.readFrame(this.#emulator.machine);
    this.#show();
    this.#checkpoint();
    return sameBytes(before, this.battery()) ? null : before;
  }

  async startRecording(title: string): Promise<void> {
    this.#recorder = await WavRecorder.open(this.#sampleRate, title);
  }

  finishRecording(): Blob | null {
    const recording = this.#recorder?.finish() ?? null;
    this.#recorder = null;
    return recording;
  }

  #runPacedFrame(): Float32Array {
    if (this.#motion === "fast-forward")
      for (let frame = 1; frame < FAST_FORWARD_SPEED; frame++) this.#runFrame(false);
    const samples = this.#runFrame(this.#motion === "playing");
    this.#show();
    const now = performance.now();
    if (now - this.#batteryCheckedAt >= BATTERY_CHECK_MILLISECONDS) this.#checkProgress(now);
    if (now - this.#measuredAt >= MEASUREMENT_MILLISECONDS) this.#measure(now);
    return samples;
  }

  #runFrame(recorded: boolean): Float32Array {
    const emulator = this.#emulator;
    emulator.machine.sound.stems = this.#monitored;
    if (this.#motion === "rewind") emulator.rewindFrame();
    else emulator.runFrame();
    this.#framesSinceMeasured++;
    const samples = this.#monitor.readFrame(emulator.machine);
    if (recorded && this.#recorder?.write(samples)) this.#emit({ event: "recording-full" });
    return samples;
  }

  #show(): void {
    this.#pictures.send();
    const { jammed, pc } = this.#emulator.machine.cpu;
    if (jammed !== this.#jammed) this.#emit({ event: "jam", address: jammed ? pc : null });
    this.#jammed = jammed;
  }

  #checkProgress(now: number): void {
    this.#batteryCheckedAt = now;
    const battery = this.#emulator.takeChangedBattery();
    if (battery || now - this.#checkpointAt >= CHECKPOINT_MILLISECONDS) this.#checkpoint(battery);
  }

  #checkpoint(battery = this.#emulator.takeChangedBattery()): void {
    this.#checkpointAt = performance.now();
    const checkpoint: Checkpoint = { battery, state: this.#jammed ? null : this.saveState() };
    this.#emit({ event: "checkpoint", checkpoint });
  }

  #measure(now: number): void {
    const framesPerSecond = (this.#framesSinceMeasured * 1000) / (now - this.#measuredAt);
    this.#emit({ event: "measurements", measurements: { framesPerSecond, ...this.#loop.report() } });
    this.#measuredAt = now;
    this.#framesSinceMeasured = 0;
  }
}
