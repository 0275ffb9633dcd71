import type { ReactElement } from "react";
import type { SoundtrackState } from "./soundtrack-session.ts";

/** What a view shows while it has no tracks: the search, its failure, or that there is no music. */
export function SoundtrackStatus({ state }: { state: SoundtrackState }): ReactElement {
  if (state.status === "searching")
    return (
      <div className="empty-state" role="status">
        <p>{state.text}…</p>
        <progress aria-label="Search for music" value={state.fraction} />
      </div>
    );
  if (state.status === "failed")
    return (
      <div className="empty-state" role="alert">
        <p>{state.message}</p>
      </div>
    );
  return (
    <div className="empty-state" role="status">
      <p>No music was found in this file.</p>
      <p>If the game plays a tune later on, go there in Play and choose Keep this tune in the Sound panel.</p>
    </div>
  );
}
