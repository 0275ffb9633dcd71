import { hexAddress } from "@cartune/core/hex";
import type { ReactElement } from "react";
import { soundRunning } from "../../sound/audio-context.ts";
import { useStore } from "../../state/store.ts";
import type { GameSession } from "../game-session.ts";

function JamMessage({ session, address }: { session: GameSession; address: number }): ReactElement {
  return (
    <div className="screen-alert" role="alert">
      <p>The game has crashed: its processor jammed at {hexAddress(address)}.</p>
      <p className="dim">Rewind or reset. If it happens again, the file or its region may be wrong.</p>
      <button type="button" onClick={() => session.reset()}>
        Reset the console
      </button>
    </div>
  );
}

/** Says why the game is not going on as usual. */
export function ScreenMessage({ session }: { session: GameSession }): ReactElement | null {
  const { jammedAt, paused, motion } = useStore(session.status);
  const silent = !useStore(soundRunning);
  if (jammedAt !== null) return <JamMessage session={session} address={jammedAt} />;

  const text =
    (motion === "rewind" && "Rewinding") ||
    (motion === "fast-forward" && "Fast-forward") ||
    (paused && "Paused") ||
    (silent && motion === "playing" && "Tap or press a key for sound");
  return text ? <p className="screen-badge">{text}</p> : null;
}
