import { channelLabel } from "@cartune/music/pattern/channel-label";
import type { Pattern } from "@cartune/music/pattern/pattern";
import { memo, useCallback } from "react";
import type { CSSProperties, ReactElement } from "react";
import { useStore } from "../../state/store.ts";
import { channelNames } from "../channel-style.ts";
import { drawOscilloscope, SCOPE_SAMPLES } from "../drawing/oscilloscope.ts";
import { useCanvas, usePalette } from "../drawing/use-canvas.ts";
import type { Draw } from "../drawing/use-canvas.ts";
import type { Tracker } from "../state/tracker.ts";
import { isSolo } from "../state/transport.ts";

interface ChannelHeaderProps {
  tracker: Tracker;
  pattern: Pattern;
  channel: number;
  style: CSSProperties;
}

const MUTE_KEYS = 9;
const samples = new Float32Array(SCOPE_SAMPLES);

/** A channel's name, mute and solo buttons, and oscilloscope. */
export const ChannelHeader = memo(function ChannelHeader(props: ChannelHeaderProps): ReactElement {
  const { tracker, pattern, channel, style } = props;
  const { transport } = tracker;
  const { name } = pattern.channels[channel];
  const { muted } = useStore(transport.state);
  const colour = usePalette(pattern.channels).channels[name];
  const draw = useCallback<Draw>(
    (context, box) => {
      transport.speaker.readScope(name, samples);
      drawOscilloscope(context, samples, box, colour);
    },
    [transport, name, colour],
  );
  const canvas = useCanvas(draw, transport.playhead.subscribe);

  const label = channelLabel(name);
  const names = channelNames(pattern);
  const hint = (modifier: string): string => (channel < MUTE_KEYS ? ` (${modifier}${channel + 1})` : "");
  return (
    <div
      className={muted.has(name) ? "channel-header muted" : "channel-header"}
      role="columnheader"
      aria-label={label}
      style={style}
    >
      <span className="channel-name ellipsis" title={label}>
        {label}
      </span>
      <button
        type="button"
        className="quiet"
        aria-label={`Mute ${label}`}
        title={`Mute ${label}${hint("")}`}
        aria-pressed={muted.has(name)}
        onClick={() => transport.toggleMute(name)}
      >
        M
      </button>
      <button
        type="button"
        className="quiet"
        aria-label={`Solo ${label}`}
        title={`Solo ${label}${hint("Shift+")}`}
        aria-pressed={isSolo(muted, name, names)}
        onClick={() => transport.toggleSolo(name, names)}
      >
        S
      </button>
      <canvas ref={canvas} role="img" aria-label={`Oscilloscope of ${label}`} />
    </div>
  );
});
