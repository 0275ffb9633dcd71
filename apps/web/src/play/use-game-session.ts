import { useEffect, useState } from "react";
import type { RefObject } from "react";
import { waitingSave } from "../source/source.ts";
import type { Source } from "../source/source.ts";
import { notifyError } from "../state/notices.ts";
import { Store, useStore } from "../state/store.ts";
import { GameSession } from "./game-session.ts";
import { connectInput } from "./input/game-input.ts";
import { returnFocusAfterClicks } from "./input/return-focus.ts";

/** The source's game, running for as long as the component is mounted. Null for a sound file. */
export function useGameSession(source: Source): GameSession | null {
  const [current] = useState(() => new Store<GameSession | null>(null));
  useEffect(() => {
    if (source.file.kind !== "cartridge") return undefined;
    const session = new GameSession(source, source.file.cartridge);
    current.set(session);
    return () => session.close();
  }, [source, current]);
  return useStore(current);
}

/** Calls `update` now and whenever the tab is hidden or shown, until the signal aborts. */
function followVisibility(update: (hidden: boolean) => void, signal: AbortSignal): void {
  document.addEventListener("visibilitychange", () => update(document.hidden), { signal });
  update(document.hidden);
}

function takeWaitingSave(session: GameSession): void {
  const save = waitingSave.get();
  if (save?.serial !== session.source.serial) return;
  waitingSave.set(null);
  if (save.kind === "battery") session.battery.import(save.bytes).catch(notifyError);
  else void session.slots.apply(save.bytes, "Loaded the state.");
}

/** While the game is in front, in a visible tab, it runs and has the controls. */
export function useGameInFront(
  session: GameSession,
  inFront: boolean,
  screenRef: RefObject<HTMLElement | null>,
): void {
  useEffect(() => {
    if (!inFront) return undefined;
    const front = new AbortController();
    let disconnectInput: (() => void) | null = null;
    const setHidden = (hidden: boolean): void => {
      disconnectInput?.();
      disconnectInput = hidden ? null : connectInput(session);
      session.setAway(hidden);
    };
    followVisibility(setHidden, front.signal);
    returnFocusAfterClicks(() => screenRef.current?.focus(), front.signal);
    screenRef.current?.focus();
    const unsubscribe = waitingSave.subscribe(() => takeWaitingSave(session));
    takeWaitingSave(session);
    return () => {
      unsubscribe();
      front.abort();
      setHidden(true);
    };
  }, [session, inFront, screenRef]);
}
