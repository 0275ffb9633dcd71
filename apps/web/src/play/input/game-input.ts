import { settings } from "../../settings/settings.ts";
import { notifyError } from "../../state/notices.ts";
import { Store } from "../../state/store.ts";
import { PLAYERS } from "../console/input-latch.ts";
import type { GameSession } from "../game-session.ts";
import { actionBit, heldActions } from "./bindings.ts";
import type { Command } from "./bindings.ts";
import { gamepads, watchGamepads } from "./gamepads.ts";
import { heldKeys, watchKeyboard } from "./keyboard.ts";
import { rebinding } from "./rebinding.ts";

const CONTROLLER_BITS = 0xff;

/** The first player's actions that are held on the page: on the touch controls, and on the toolbar. */
export const touchedActions = new Store(0);
export const toolbarActions = new Store(0);

function actionsByPlayer(): number[] {
  const masks = new Array<number>(PLAYERS).fill(0);
  if (rebinding.get()) return masks;
  const { keys, gamepads: remapped } = settings.get();
  keys.forEach(
    (bindings, player) => (masks[player] = heldActions(bindings, (code) => heldKeys.get().has(code))),
  );
  for (const { player, model, defaults, held } of gamepads.get()) {
    masks[player] |= heldActions(remapped[model] ?? defaults, (input) => held.has(input));
  }
  masks[0] |= touchedActions.get() | toolbarActions.get();
  return masks;
}

function isBound(code: string): boolean {
  return settings.get().keys.some((bindings) => heldActions(bindings, (other) => other === code) !== 0);
}

function runCommands(session: GameSession, held: number, pressed: number): void {
  const has = (mask: number, command: Command): boolean => (mask & actionBit(command)) !== 0;
  session.hold(has(held, "rewind") ? "rewind" : has(held, "fastForward") ? "fast-forward" : null);
  if (has(pressed, "pause")) session.setPaused(!session.status.get().paused);
  if (has(pressed, "step")) session.step();
  if (has(pressed, "saveState")) session.slots.save().catch(notifyError);
  if (has(pressed, "loadState")) session.slots.load().catch(notifyError);
}

/** Hands keyboard, gamepads and touch to a game. Returns the function that takes them away, with nothing held. */
export function connectInput(session: GameSession): () => void {
  const connection = new AbortController();
  let last = 0;
  const send = (masks: readonly number[]): void => {
    session.setButtons(masks.map((mask) => mask & CONTROLLER_BITS));
    const held = masks.reduce((all, mask) => all | mask);
    const pressed = held & ~last;
    last = held;
    runCommands(session, held, pressed);
  };
  const update = (): void => send(actionsByPlayer());
  const subscriptions = [heldKeys, gamepads, touchedActions, toolbarActions].map((store) =>
    store.subscribe(update),
  );
  watchKeyboard(isBound, connection.signal);
  watchGamepads(connection.signal);

  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    connection.abort();
    touchedActions.set(0);
    toolbarActions.set(0);
    send(new Array<number>(PLAYERS).fill(0));
  };
}
