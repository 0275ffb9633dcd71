import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { UnnumberedTrack } from "@cartune/music/track/track";
import { transfer, wrap } from "comlink";
import type { Remote } from "comlink";
import { soundOutput } from "../../sound/audio-context.ts";
import type { PcmProgress } from "../../sound/pcm-messages.ts";
import { createPcmQueue } from "../../sound/pcm-queue.ts";
import type { PcmQueue } from "../../sound/pcm-queue.ts";
import { messageOf } from "../../state/notices.ts";
import { undoBassCut } from "../drawing/oscilloscope.ts";
import { heardContextTime, samplesHeard } from "./heard-clock.ts";
import type { Playback, PlaybackEvent, PlaybackSettings } from "./playback.ts";
import type { ConnectPlayback } from "./playback.worker.ts";
import { ScopeHistory } from "./scope-history.ts";
import type { EndListener, Speaker } from "./speaker.ts";
import { createToneGraph } from "./tone-graph.ts";
import type { ToneGraph } from "./tone-graph.ts";

/** One `play` or `audition`. */
interface Sound {
  readonly onEnd: EndListener;
  /** Known once the worker has started it. */
  generation?: number;
  heard: number;
}

/** Plays through a worker, a worklet and Tone. No sample passes the page, so a hidden tab plays on. */
export class WorkerSpeaker implements Speaker {
  readonly #context = soundOutput().context;
  readonly #worker = new Worker(new URL("./playback.worker.ts", import.meta.url), { type: "module" });
  readonly #history = new ScopeHistory();
  readonly #connected = this.#connect();
  /** Commands go one at a time, so that a drag's outdated seeks can be skipped. */
  #commands: Promise<unknown> = Promise.resolve();
  #queue: PcmQueue | null = null;
  #graph: ToneGraph | null = null;
  #sound: Sound | null = null;
  #progress: PcmProgress | null = null;
  #outcome: PlaybackEvent | null = null;

  load(track: UnnumberedTrack): void {
    this.#sound = null;
    this.#send((playback) => playback.load(track));
  }

  setLength(length: TrackLength): void {
    this.#send((playback) => playback.setLength(length));
    this.#prepareSeeks();
  }

  configure(settings: PlaybackSettings): void {
    this.#send((playback) => playback.configure(settings));
  }

  play(seconds: number, onEnd: EndListener): void {
    this.#start((playback) => playback.play(seconds), onEnd);
  }

  audition(track: UnnumberedTrack, seconds: number, onEnd: EndListener): void {
    this.#start((playback) => playback.audition(track, seconds), onEnd);
  }

  stop(): void {
    this.#sound = null;
    this.#send((playback) => playback.stop());
  }

  secondsHeard(): number {
    return this.#samplesHeard() / this.#context.sampleRate;
  }

  readScope(channel: string, window: Float32Array): void {
    const heard = this.#samplesHeard();
    if (heard > 0) this.#history.read(channel, heard, window);
    else window.fill(0);
    undoBassCut(window, this.#context.sampleRate);
  }

  level(): number {
    return this.#sound ? (this.#graph?.level() ?? 0) : 0;
  }

  close(): void {
    this.#sound = null;
    this.#worker.terminate();
    this.#queue?.close();
    this.#graph?.dispose();
  }

  async #connect(): Promise<Remote<Playback>> {
    const broken = new Promise<never>((_, reject) => {
      this.#worker.onerror = () => reject(new Error("The sound could not be started. Reload the page."));
    });
    const queue = (this.#queue = await createPcmQueue((progress) => (this.#progress = progress)));
    this.#graph = createToneGraph(queue.node);
    const { port1: events, port2: eventPort } = new MessageChannel();
    events.onmessage = ({ data }: MessageEvent<PlaybackEvent>) => this.#receive(data);
    const connecting = wrap<ConnectPlayback>(this.#worker)(
      transfer(queue.feedPort, [queue.feedPort]),
      transfer(eventPort, [eventPort]),
      this.#context.sampleRate,
    );
    return (await Promise.race([connecting, broken])) as unknown as Remote<Playback>;
  }

  #send(command: (playback: Remote<Playback>) => Promise<unknown>): void {
    this.#commands = this.#commands
      .then(async () => command(await this.#connected))
      .catch((error: unknown) => this.#end(messageOf(error)));
  }

  #prepareSeeks(): void {
    this.#send(async (playback) => {
      if (await playback.prepareSeeks()) this.#prepareSeeks();
    });
  }

  #start(begin: (playback: Remote<Playback>) => Promise<number>, onEnd: EndListener): void {
    const sound: Sound = (this.#sound = { onEnd, heard: 0 });
    this.#send(async (playback) => {
      if (this.#sound !== sound) return;
      sound.generation = await begin(playback);
      this.#reportOutcome();
    });
  }

  #receive(event: PlaybackEvent): void {
    if (event.type === "stems") return this.#history.add(event.firstSample, event.channels, event.stems);
    this.#outcome = event;
    this.#reportOutcome();
  }

  /** A sound can fail before the page has learnt its generation. */
  #reportOutcome(): void {
    const outcome = this.#outcome;
    if (outcome && outcome.generation === this.#sound?.generation)
      this.#end(outcome.type === "failed" ? outcome.message : null);
  }

  #end(failure: string | null): void {
    const sound = this.#sound;
    this.#sound = null;
    sound?.onEnd(failure);
  }

  #samplesHeard(): number {
    const [sound, progress, context] = [this.#sound, this.#progress, this.#context];
    if (sound === null || progress === null || progress.generation !== sound.generation) return 0;
    const heard = samplesHeard(progress, heardContextTime(context, performance.now()), context.sampleRate);
    // The device's stamps jitter, and the playhead must not.
    return (sound.heard = Math.max(sound.heard, heard));
  }
}
