import { soundOutput } from "./audio-context.ts";
import { PCM_PROCESSOR } from "./pcm-messages.ts";
import type { PcmProgress } from "./pcm-messages.ts";
import workletUrl from "./pcm-queue.worklet.ts?worker&url";

/** The page's end of a queue of mono samples that a worker fills. */
export interface PcmQueue {
  /** Not connected to anything yet. */
  readonly node: AudioWorkletNode;
  /** To be transferred to the worker, which wraps it in a `PcmFeed`. */
  readonly feedPort: MessagePort;
  close(): void;
}

let workletLoaded: Promise<void> | null = null;

/** `onProgress` is called about 30 times a second while the queue plays, and when it runs dry. */
export async function createPcmQueue(onProgress?: (progress: PcmProgress) => void): Promise<PcmQueue> {
  if (!isSecureContext) throw new Error("Browsers give sound only to pages on https or localhost.");
  const { context } = soundOutput();
  await (workletLoaded ??= context.audioWorklet.addModule(workletUrl));

  const node = new AudioWorkletNode(context, PCM_PROCESSOR, { numberOfInputs: 0, outputChannelCount: [1] });
  const { port1: workletPort, port2: feedPort } = new MessageChannel();
  node.port.postMessage(workletPort, [workletPort]);
  node.port.onmessage = ({ data }: MessageEvent<PcmProgress>) => onProgress?.(data);
  const close = (): void => {
    node.port.onmessage = null;
    node.port.postMessage("close");
    node.disconnect();
  };
  return { node, feedPort, close };
}
