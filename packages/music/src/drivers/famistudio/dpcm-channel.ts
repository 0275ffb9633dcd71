import type { ElementKey } from "../../score/score-builder.ts";
import { sampleAddress } from "../famitone-family/format.ts";
import type { SongSource, StreamEvent } from "../famitone-family/format.ts";
import type { SamplePlayer } from "../famitone-family/sample-player.ts";
import { DMC_LEVEL } from "../performance/registers.ts";
import type { Stage } from "../performance/stage.ts";
import type { Build } from "./build.ts";

const LEVEL_OFFSET = 3;
/** Set in a level command that does not wait for the next sample. */
const AT_ONCE = 0x80;

export class DpcmChannel {
  private nextLevel: number | null = null;

  constructor(
    private readonly build: Build,
    private readonly source: SongSource,
    private readonly stage: Stage,
    private readonly player: SamplePlayer,
  ) {}

  playNote({ action, value }: StreamEvent, key: ElementKey, hasAttack: boolean): void {
    const { samples } = this.build;
    if (action === "stop" && samples?.heedsStop) this.player.stop();
    if (action === "stop" || !(hasAttack || samples?.heedsLegato)) return;
    const ownLevel =
      samples?.fixedLevel ?? this.source.memory.byte(sampleAddress(this.source, value) + LEVEL_OFFSET);
    this.player.play(
      key,
      value,
      this.nextLevel ?? (!hasAttack && samples?.legatoKeepsLevel ? null : ownLevel),
    );
    this.nextLevel = null;
  }

  cut(): void {
    if (this.build.samples?.cutStopsSample) this.player.stop();
  }

  perform({ action, value }: StreamEvent): void {
    if (action !== "dmc level") return;
    if (value >= AT_ONCE) this.stage.write(DMC_LEVEL, value - AT_ONCE);
    else this.nextLevel = value;
  }
}
