import { expose, proxy } from "comlink";
import { PcmFeed } from "../../sound/pcm-feed.ts";
import { Playback } from "./playback.ts";
import type { PlaybackEvent } from "./playback.ts";

function connect(feedPort: MessagePort, eventPort: MessagePort, sampleRate: number): Playback {
  const emit = (event: PlaybackEvent): void =>
    eventPort.postMessage(event, event.type === "stems" ? event.stems.map((stem) => stem.buffer) : []);
  const feed = new PcmFeed(feedPort, () => playback.topUp());
  const playback: Playback = new Playback(feed, sampleRate, emit);
  return proxy(playback);
}

export type ConnectPlayback = typeof connect;

expose(connect);
