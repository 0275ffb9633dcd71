import { formatClock } from "@cartune/music/pattern/track-words";
import type { KeyboardEvent, PointerEvent, ReactElement } from "react";
import { IconButton } from "../controls/icon-button.tsx";
import { Store, useStore } from "../state/store.ts";
import type { PreviewPlayer } from "./preview-player.ts";
import { percent } from "./waveform.tsx";

/** An arrow key moves by this share of the whole. */
const KEY_STEP = 0.02;
const AT_REST = new Store({ playing: false, position: 0 });

/** The playhead, over the waveform. It takes clicks, drags and keys. */
export function Playhead({ player }: { player: PreviewPlayer }): ReactElement {
  const { position } = useStore(player.state);
  const { duration } = player;

  function seekToPointer(event: PointerEvent<HTMLElement>): void {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    else if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, width } = event.currentTarget.getBoundingClientRect();
    player.seek(((event.clientX - left) / width) * duration);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = duration * KEY_STEP;
    const targets: Record<string, number> = {
      ArrowLeft: position - step,
      ArrowRight: position + step,
      Home: 0,
      End: duration,
    };
    if (event.key === " ") player.toggle();
    else if (event.key in targets) player.seek(targets[event.key]);
    else return;
    event.preventDefault();
  }

  return (
    <div
      className="export-playhead"
      role="slider"
      tabIndex={0}
      aria-label="Preview position"
      aria-valuemin={0}
      aria-valuemax={Number(duration.toFixed(1))}
      aria-valuenow={Number(position.toFixed(1))}
      aria-valuetext={formatClock(position)}
      onPointerDown={seekToPointer}
      onPointerMove={seekToPointer}
      onKeyDown={onKeyDown}
    >
      <div style={{ left: percent(position / duration) }} />
    </div>
  );
}

export function Transport({
  player,
  seconds,
}: {
  player: PreviewPlayer | null;
  seconds: number | undefined;
}): ReactElement {
  const { playing, position } = useStore(player?.state ?? AT_REST);
  return (
    <>
      <IconButton
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause the preview" : "Play the preview"}
        disabled={!player}
        onClick={() => player?.toggle()}
      />
      <IconButton
        icon="toStart"
        label="Back to the start"
        disabled={!player}
        onClick={() => player?.seek(0)}
      />
      {seconds !== undefined && (
        <span className="mono">
          {formatClock(position, 1)} <span className="dim">/ {formatClock(seconds, 1)}</span>
        </span>
      )}
    </>
  );
}
