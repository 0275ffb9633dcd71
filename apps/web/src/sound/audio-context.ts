import { Store } from "../state/store.ts";

/** The events that let a page start sound. A touch counts only when it ends. */
const GESTURES = ["keydown", "pointerdown", "pointerup", "touchend"];

interface SoundOutput {
  readonly context: AudioContext;
  /** The app's volume control. Everything audible connects here. */
  readonly master: GainNode;
}

/** Whether the sound device is taking samples. False until the first tap or key. */
export const soundRunning = new Store(false);

let output: SoundOutput | null = null;
let volume = 1;

/** The app's one sound graph, at the device's own sample rate. It unlocks itself on any tap or key. */
export function soundOutput(): SoundOutput {
  output ??= createOutput();
  return output;
}

export function setMasterVolume(level: number): void {
  volume = level;
  output?.master.gain.setTargetAtTime(level, output.context.currentTime, 0.01);
}

function createOutput(): SoundOutput {
  // Otherwise an iPhone's ring switch silences the page.
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = "playback";

  const context = new AudioContext({ latencyHint: "interactive" });
  const master = new GainNode(context, { gain: volume });
  master.connect(context.destination);

  const publishState = (): void => soundRunning.set(context.state === "running");
  context.addEventListener("statechange", publishState);
  publishState();

  // The listeners stay, because a phone call or a change of device suspends the context again.
  const unlock = (): void => {
    if (context.state !== "running") void context.resume();
  };
  for (const gesture of GESTURES) addEventListener(gesture, unlock, { capture: true, passive: true });
  return { context, master };
}
