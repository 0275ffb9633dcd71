import type { ComponentType } from "react";
import type { Source } from "../source/source.ts";
import { onDemand } from "./on-demand.tsx";
import type { ViewId } from "./route.ts";

/** A view is mounted when it is first shown, and stays mounted until another source is opened. */
export interface ViewProps {
  source: Source;
  /** False while it is hidden behind another view: it should then make no sound and take no keys. */
  active: boolean;
}

interface View {
  readonly id: ViewId;
  readonly label: string;
  readonly Component: ComponentType<ViewProps>;
}

/** Sets the worker looking for music while a view's own, larger script is still on its way. */
async function withSoundtrack<Module>(source: Source, view: Promise<Module>): Promise<Module> {
  const started = import("../soundtrack/use-soundtrack.ts").then(({ soundtrackOf }) => soundtrackOf(source));
  return (await Promise.all([view, started]))[0];
}

export const VIEWS: readonly View[] = [
  {
    id: "play",
    label: "Play",
    Component: onDemand(async () => (await import("../play/play-view.tsx")).PlayView),
  },
  {
    id: "tracker",
    label: "Tracker",
    Component: onDemand(
      async ({ source }: ViewProps) =>
        (await withSoundtrack(source, import("../tracker/tracker-view.tsx"))).TrackerView,
    ),
  },
  {
    id: "export",
    label: "Export",
    Component: onDemand(
      async ({ source }: ViewProps) =>
        (await withSoundtrack(source, import("../export/export-view.tsx"))).ExportView,
    ),
  },
];
