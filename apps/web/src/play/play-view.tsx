import { useRef } from "react";
import type { ReactElement } from "react";
import { Icon } from "../controls/icon.tsx";
import { libraryShown, showView } from "../shell/route.ts";
import type { ViewProps } from "../shell/views.ts";
import { RegionSelect } from "../source/region-select.tsx";
import type { Source } from "../source/source.ts";
import { useStore } from "../state/store.ts";
import type { GameSession } from "./game-session.ts";
import { KeyLegend } from "./input/key-legend.tsx";
import { TouchControls } from "./input/touch-controls.tsx";
import { useTouchControlsShown } from "./input/use-touch.ts";
import { openPanel, SidePanel } from "./panels/side-panel.tsx";
import { fullScreen } from "./picture/full-screen.ts";
import { GameScreen } from "./picture/game-screen.tsx";
import { PlayToolbar } from "./play-toolbar.tsx";
import { useGameInFront, useGameSession } from "./use-game-session.ts";
import "./play.css";

function SoundFileMessage({ source }: { source: Source }): ReactElement {
  return (
    <div className="empty-state">
      <p>{source.title} is a sound file: it has music, but no game.</p>
      <button type="button" className="primary" onClick={() => showView("tracker")}>
        <Icon name="note" />
        Listen in the tracker
      </button>
      <RegionSelect source={source} />
    </div>
  );
}

function FailureMessage({ failure }: { failure: string }): ReactElement {
  return (
    <div className="empty-state" role="alert">
      <p>{failure}</p>
      <button type="button" onClick={() => libraryShown.set(true)}>
        Open something else
      </button>
    </div>
  );
}

function Game({ session, active }: { session: GameSession; active: boolean }): ReactElement {
  const screenRef = useRef<HTMLDivElement>(null);
  const { facts, failure } = useStore(session.status);
  const touch = useTouchControlsShown();
  const filling = useStore(fullScreen);
  const panel = useStore(openPanel);
  useGameInFront(session, active && facts !== null && failure === null, screenRef);
  if (failure !== null) return <FailureMessage failure={failure} />;

  return (
    <div className={filling ? "play full-screen" : "play"} inert={facts === null}>
      <div className="stage">
        <GameScreen session={session} screenRef={screenRef} />
        {!touch && <KeyLegend />}
        <PlayToolbar session={session} />
        {touch && <TouchControls />}
      </div>
      {panel && facts && active && <SidePanel session={session} facts={facts} panel={panel} />}
    </div>
  );
}

export function PlayView({ source, active }: ViewProps): ReactElement | null {
  const session = useGameSession(source);
  if (source.file.kind === "nsf") return <SoundFileMessage source={source} />;
  return session && <Game session={session} active={active} />;
}
