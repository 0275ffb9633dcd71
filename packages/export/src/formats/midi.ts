import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";
import { planSequenceCut } from "../cut.ts";
import { channelTrack } from "../midi/channel-track.ts";
import { conductorTrack } from "../midi/conductor-track.ts";
import { midiBytes } from "../midi/midi-bytes.ts";
import { Performance } from "../midi/performance.ts";
import type { LengthOptions } from "../settings.ts";
import { trackTags } from "../tags.ts";
import type { Encoded } from "./format.ts";

/** A standard MIDI file of the intro and one loop, unless more is asked for. */
export function encodeTrack(soundtrack: Soundtrack, track: Track, options: LengthOptions): Encoded {
  const timeline = soundtrack.timeline(track.number);
  const cut = planSequenceCut(track, () => timeline.length, options);
  const performance = new Performance(timeline, cut.warning ? { seconds: cut.seconds } : options);
  const sounding = timeline.channels.filter(({ notes }) => notes.length > 0);
  const pitched = sounding.filter((channel) => channel.pitched);
  const tracks = [
    conductorTrack(timeline, performance, trackTags(soundtrack, track)),
    ...sounding.map((channel) => channelTrack(channel, pitched.indexOf(channel), performance)),
  ];
  const bytes = midiBytes(tracks, performance.pulsesPerBeat);
  return { bytes, seconds: performance.seconds, warnings: cut.warning ? [cut.warning] : [] };
}
