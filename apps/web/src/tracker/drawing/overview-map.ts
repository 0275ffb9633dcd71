import type { Pattern } from "@cartune/music/pattern/pattern";
import type { Box } from "./box.ts";
import type { CanvasPalette } from "./canvas-palette.ts";

const SECTION_ALPHA = 0.16;
const NOTE_ALPHA = 0.6;
const MUTED_SHARE = 0.3;
const MARGIN = 4;

/** A whole track at a glance: a lane for each channel that plays, with its sections and its notes. */
export function drawOverviewMap(
  context: CanvasRenderingContext2D,
  box: Box,
  { timeline, channels, rows }: Pattern,
  palette: CanvasPalette,
  muted: ReadonlySet<string>,
): void {
  const { tickFrames } = timeline;
  const xOf = (frame: number): number => ((frame - 1) / Math.max(1, tickFrames[rows] - 1)) * box.width;
  const lanes = channels.filter(({ notes }) => notes.length > 0);
  const pitch = (box.height - 2 * MARGIN + 1) / lanes.length;
  const height = Math.max(1, pitch - 1);

  lanes.forEach(({ name, notes, order }, lane) => {
    const y = MARGIN + lane * pitch;
    const strength = muted.has(name) ? MUTED_SHARE : 1;
    context.fillStyle = palette.channels[name];
    context.globalAlpha = SECTION_ALPHA * strength;
    context.fillRect(0, y, box.width, height);

    context.globalAlpha = NOTE_ALPHA * strength;
    const levels = notes.map(({ midi, period }) => midi ?? -period);
    const low = levels.reduce((a, b) => Math.min(a, b));
    const range = levels.reduce((a, b) => Math.max(a, b)) - low;
    const thickness = Math.min(height, 1.5);
    notes.forEach(({ frame, frames }, index) => {
      const depth = range === 0 ? 0.5 : 1 - (levels[index] - low) / range;
      const width = Math.max(0.75, xOf(frame + frames) - xOf(frame));
      context.fillRect(xOf(frame), y + depth * (height - thickness), width, thickness);
    });
    for (const { row } of order.slice(1)) context.clearRect(Math.round(xOf(tickFrames[row])), y, 1, height);
  });
  context.globalAlpha = 1;
}
