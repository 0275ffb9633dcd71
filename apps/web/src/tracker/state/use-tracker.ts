import type { Track } from "@cartune/music/track/track";
import { useEffect, useState, useSyncExternalStore } from "react";
import { soundtrackOf } from "../../soundtrack/use-soundtrack.ts";
import { openSource } from "../../source/source.ts";
import type { Source } from "../../source/source.ts";
import { useStore } from "../../state/store.ts";
import { WorkerSpeaker } from "../playback/worker-speaker.ts";
import { pressKey } from "./keys.ts";
import { Tracker } from "./tracker.ts";
import { Transport } from "./transport.ts";

const trackers = new WeakMap<Source, Tracker>();

/** A source's tracker, which takes keys and makes sound only while it is `active`. */
export function useTracker(source: Source, firstTrack: Track, active: boolean): Tracker {
  const [tracker] = useState(() => trackers.get(source) ?? startTracker(source, firstTrack));
  const { transport } = tracker;
  const sounding = useStore(transport.state).sounding !== null;

  useEffect(() => {
    if (!active) return undefined;
    const onKey = (event: KeyboardEvent): void => {
      if (isForTracker(event) && pressKey(tracker, event)) event.preventDefault();
    };
    const onVisibility = (): void => transport.showScopes(!document.hidden);
    onVisibility();
    addEventListener("keydown", onKey);
    document.addEventListener("visibilitychange", onVisibility);
    return () => {
      removeEventListener("keydown", onKey);
      document.removeEventListener("visibilitychange", onVisibility);
      transport.pause();
    };
  }, [tracker, transport, active]);

  useEffect(() => {
    if (!sounding) return undefined;
    let request = requestAnimationFrame(function refresh() {
      request = requestAnimationFrame(refresh);
      transport.refresh();
    });
    return () => cancelAnimationFrame(request);
  }, [transport, sounding]);

  return tracker;
}

/** Something that depends on the playhead. The component draws again only when it changes. */
export function useAtPlayhead<Value extends number | string>(
  { transport }: Tracker,
  read: (seconds: number, level: number) => Value,
): Value {
  return useSyncExternalStore(transport.playhead.subscribe, () => {
    const { seconds, level } = transport.playhead.get();
    return read(seconds, level);
  });
}

function startTracker(source: Source, firstTrack: Track): Tracker {
  const session = soundtrackOf(source);
  const speaker = new WorkerSpeaker();
  const tracker = new Tracker(firstTrack, (...which) => session.notes(...which), new Transport(speaker));
  trackers.set(source, tracker);
  const unsubscribe = openSource.subscribe(() => {
    speaker.close();
    unsubscribe();
  });
  return tracker;
}

/** Leaves a key to the control that has the focus, if that control has a use for it. */
function isForTracker(event: KeyboardEvent): boolean {
  const { target, key } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  if (!(target instanceof Element)) return true;
  if (target.closest("input, select, textarea, dialog")) return false;
  return key !== " " || (!event.repeat && !target.closest("button:not([aria-selected='true'])"));
}
