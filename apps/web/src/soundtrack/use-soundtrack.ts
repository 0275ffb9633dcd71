import { proxy, wrap } from "comlink";
import { useEffect } from "react";
import { openSource } from "../source/source.ts";
import type { Source } from "../source/source.ts";
import { useStore } from "../state/store.ts";
import { readRip, updateRip } from "../storage/rips.ts";
import type { SoundtrackReader } from "./soundtrack-reader.ts";
import { SoundtrackSession } from "./soundtrack-session.ts";
import type { RemoteReader, SoundtrackState } from "./soundtrack-session.ts";

const sessions = new WeakMap<Source, SoundtrackSession>();

/** The one session of a source, which the views share. Its worker ends when another source is opened. */
export function soundtrackOf(source: Source): SoundtrackSession {
  const session = sessions.get(source) ?? startSession(source);
  sessions.set(source, session);
  return session;
}

/** A source's tracks. Their lengths are measured only while some view is `active`. */
export function useSoundtrack(source: Source, active: boolean): SoundtrackState {
  const session = soundtrackOf(source);
  useEffect(() => (active ? session.watchLengths() : undefined), [session, active]);
  return useStore(session.state);
}

function startSession(source: Source): SoundtrackSession {
  const worker = new Worker(new URL("./soundtrack.worker.ts", import.meta.url), { type: "module" });
  const remote = wrap<SoundtrackReader>(worker);
  const reader: RemoteReader = {
    open: (request, onProgress) => remote.open(request, proxy(onProgress)),
    keepTune: (cartridge, region, playing) => remote.keepTune(cartridge, region, playing),
    length: (number) => remote.length(number),
    notes: (number, transcribe) => remote.notes(number, transcribe),
  };
  const session = new SoundtrackSession(source, reader, {
    read: () => readRip(source.id),
    update: (change) => updateRip(source.id, change),
  });
  worker.onerror = () => session.fail("The search for music could not be started. Reload the page.");
  const unsubscribe = openSource.subscribe(() => {
    worker.terminate();
    unsubscribe();
  });
  return session;
}
