import { soundOutput } from "./audio-context.ts";
import { PCM_PROCESSOR } from "./pcm-messages.ts";
import type { PcmProgress } from "./pcm-messages.ts";
import { PcmPlayer } from "./pcm-player.ts";
import workletUrl from "./pcm-queue.worklet.ts?worker&url";

const PAGE_BLOCK_SAMPLES = 1024;

type ProgressListener = (progress: PcmProgress) => void;

interface PcmOutput {
  /** Not connected to anything yet. */
  readonly node: AudioNode;
  close(): void;
}

/** The page's end of a queue of mono samples that a worker fills. */
export interface PcmQueue extends PcmOutput {
  /** To be transferred to the worker, which wraps it in a `PcmFeed`. */
  readonly feedPort: MessagePort;
}

let workletLoaded: Promise<void> | null = null;

async function playInWorklet(
  context: AudioContext,
  feed: MessagePort,
  onProgress: ProgressListener,
): Promise<PcmOutput> {
  await (workletLoaded ??= context.audioWorklet.addModule(workletUrl));
  const node = new AudioWorkletNode(context, PCM_PROCESSOR, { numberOfInputs: 0, outputChannelCount: [1] });
  node.port.postMessage(feed, [feed]);
  node.port.onmessage = ({ data }: MessageEvent<PcmProgress>) => onProgress(data);
  const close = (): void => {
    node.port.onmessage = null;
    node.port.postMessage("close");
    node.disconnect();
  };
  return { node, close };
}

/** Browsers give no worklet to a page on plain http. This older node works there, but breaks up if the page stalls. */
function playInPage(context: AudioContext, feed: MessagePort, onProgress: ProgressListener): PcmOutput {
  const player = new PcmPlayer(feed, onProgress);
  const node = context.createScriptProcessor(PAGE_BLOCK_SAMPLES, 0, 1);
  node.onaudioprocess = ({ outputBuffer, playbackTime }) =>
    player.play(outputBuffer.getChannelData(0), playbackTime + outputBuffer.duration);
  const close = (): void => {
    node.onaudioprocess = null;
    node.disconnect();
    feed.close();
  };
  return { node, close };
}

/** `onProgress` is called about 30 times a second while the queue plays, and when it runs dry. */
export async function createPcmQueue(onProgress: ProgressListener = () => undefined): Promise<PcmQueue> {
  const { port1, port2: feedPort } = new MessageChannel();
  const play = isSecureContext ? playInWorklet : playInPage;
  return { ...(await play(soundOutput().context, port1, onProgress)), feedPort };
}
