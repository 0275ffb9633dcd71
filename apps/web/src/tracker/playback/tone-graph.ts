import "./tone-silence.ts";
// Tone's index would open a second sound device as it loads, so its classes are taken one by one.
import { Meter } from "tone/build/esm/component/analysis/Meter.js";
import { Context } from "tone/build/esm/core/context/Context.js";
import { Gain } from "tone/build/esm/core/context/Gain.js";
import { connect } from "tone/build/esm/core/context/ToneAudioNode.js";
import { setContext } from "tone/build/esm/core/Global.js";
import { soundOutput } from "../../sound/audio-context.ts";

export interface ToneGraph {
  /** The root mean square of what is going out, from 0 to 1. */
  level(): number;
  dispose(): void;
}

let adopted = false;

/** Leads a source through a gain and a meter to the app's output. */
export function createToneGraph(source: AudioNode): ToneGraph {
  const { context, master } = soundOutput();
  // Nothing is scheduled, and Tone's usual clock is a worker that the content security policy refuses.
  if (!adopted) setContext(new Context({ context, clockSource: "offline" }));
  adopted = true;

  const output = new Gain();
  const meter = new Meter({ normalRange: true, smoothing: 0 });
  connect(source, output);
  output.fan(meter, master);
  return {
    level: () => Number(meter.getValue()),
    dispose: () => [output, meter].forEach((node) => node.dispose()),
  };
}
