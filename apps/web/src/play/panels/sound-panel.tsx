import { channelLabel } from "@cartune/music/pattern/channel-label";
import { counted } from "@cartune/music/score/notation";
import { useCallback, useEffect, useMemo } from "react";
import type { ReactElement } from "react";
import { Icon } from "../../controls/icon.tsx";
import { notifyError } from "../../state/notices.ts";
import { useStore } from "../../state/store.ts";
import type { CanvasPalette } from "../../tracker/drawing/canvas-palette.ts";
import { drawOscilloscope } from "../../tracker/drawing/oscilloscope.ts";
import { drawPianoRoll } from "../../tracker/drawing/piano-roll.ts";
import { RollLayout } from "../../tracker/drawing/roll-layout.ts";
import { useCanvas, usePalette } from "../../tracker/drawing/use-canvas.ts";
import type { Draw } from "../../tracker/drawing/use-canvas.ts";
import type { GameSession } from "../game-session.ts";
import { KeepTuneButton } from "./keep-tune-button.tsx";
import type { PanelProps } from "./side-panel.tsx";
import "./sound-panel.css";

/** From the lowest note of a pulse to above where tunes go. A fixed range keeps the roll from jumping. */
const KEYS = { low: 24, high: 100 };

interface LiveProps {
  session: GameSession;
  channels: readonly string[];
  palette: CanvasPalette;
}

function Scope({ session, channels, palette, channel }: LiveProps & { channel: number }): ReactElement {
  const name = channels[channel];
  const muted = (useStore(session.status).mutedChannels & (1 << channel)) !== 0;
  const colour = muted ? palette.lineStrong : palette.channels[name];
  const draw = useCallback<Draw>(
    (context, box) => {
      const samples = session.liveSound.get()?.scopes[channel];
      if (samples) drawOscilloscope(context, samples, box, colour);
    },
    [session, channel, colour],
  );
  const canvas = useCanvas(draw, session.liveSound.subscribe);
  const label = channelLabel(name);
  return (
    <button
      type="button"
      className="live-scope"
      aria-label={`Mute ${label}`}
      title={`Mute ${label}`}
      aria-pressed={muted}
      onClick={() => session.toggleChannel(channel)}
    >
      <span style={{ color: muted ? undefined : colour }}>
        <Icon name={muted ? "muted" : "sound"} />
        {label}
      </span>
      <canvas ref={canvas} />
    </button>
  );
}

function Roll({ session, channels, palette }: LiveProps): ReactElement {
  const { mutedChannels } = useStore(session.status);
  const draw = useCallback<Draw>(
    (context, box) => {
      const live = session.liveSound.get();
      if (!live) return;
      const { frame, frames } = live;
      const layout = new RollLayout(live.channels, {
        box,
        firstFrame: frame + 1 - frames,
        frames,
        keys: KEYS,
      });
      const muted = new Set(channels.filter((_, channel) => mutedChannels & (1 << channel)));
      drawPianoRoll(context, layout, palette, { playhead: frame, muted });
    },
    [session, channels, palette, mutedChannels],
  );
  const canvas = useCanvas(draw, session.liveSound.subscribe);
  return (
    <div className="live-roll">
      <canvas ref={canvas} role="img" aria-label="Piano roll of the last seconds" />
    </div>
  );
}

function SoundHealth({ session }: { session: GameSession }): ReactElement | null {
  const measured = useStore(session.measurements);
  if (!measured) return null;
  const { bufferedSeconds, underruns } = measured;
  return (
    <span className="mono dim ellipsis">
      Buffer {Math.round(bufferedSeconds * 1000)} ms · {counted(underruns, "gap")}
    </span>
  );
}

function RecordButton({ session: { recording } }: { session: GameSession }): ReactElement {
  const on = useStore(recording.on);
  return (
    <button
      type="button"
      className={on ? "recording" : undefined}
      onClick={() => void (on ? recording.finish() : recording.start()).catch(notifyError)}
    >
      <Icon name={on ? "stop" : "record"} />
      {on ? "Stop and download" : "Record to WAV"}
    </button>
  );
}

export function SoundPanel({ session, facts: { channels } }: PanelProps): ReactElement {
  const palette = usePalette(useMemo(() => channels.map((name) => ({ name })), [channels]));
  useEffect(() => {
    session.setMonitored(true);
    return () => session.setMonitored(false);
  }, [session]);
  const live = { session, channels, palette };
  return (
    <>
      <div className="toolbar sound-actions">
        <RecordButton session={session} />
        <KeepTuneButton session={session} />
        <span className="spacer" />
        <SoundHealth session={session} />
      </div>
      <div className="live-scopes">
        {channels.map((name, channel) => (
          <Scope key={name} channel={channel} {...live} />
        ))}
      </div>
      <Roll {...live} />
    </>
  );
}
