import { useState } from "react";
import type { ReactElement } from "react";
import { Icon } from "../../controls/icon.tsx";
import { showView } from "../../shell/route.ts";
import { notify, notifyError } from "../../state/notices.ts";
import type { GameSession } from "../game-session.ts";

async function keepTune(session: GameSession): Promise<void> {
  // The moment is taken first: the search may take some seconds, and the game goes on.
  const playing = await session.playing();
  const { soundtrackOf } = await import("../../soundtrack/use-soundtrack.ts");
  const { number, recording } = await soundtrackOf(session.source).keepTune(playing);
  const how = recording ? ", as a recording" : "";
  notify("info", `Kept as track ${number}${how}.`, {
    label: "Open the tracker",
    run: () => showView("tracker"),
  });
}

export function KeepTuneButton({ session }: { session: GameSession }): ReactElement {
  const [busy, setBusy] = useState(false);
  const keep = (): void => {
    if (busy) return;
    setBusy(true);
    void keepTune(session)
      .catch(notifyError)
      .finally(() => setBusy(false));
  };
  return (
    <button type="button" title="Make a track of what is playing now" aria-busy={busy} onClick={keep}>
      <Icon name="note" />
      {busy ? "Keeping…" : "Keep this tune"}
    </button>
  );
}
