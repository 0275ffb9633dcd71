import { lazy } from "react";
import type { ComponentType } from "react";
import type { Source } from "../source/source.ts";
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

const MODULES = import.meta.glob<Record<string, ComponentType<ViewProps>>>([
  "../play/play-view.tsx",
  "../tracker/tracker-view.tsx",
  "../export/export-view.tsx",
]);

function view(id: ViewId, label: string): View {
  const load = MODULES[`../${id}/${id}-view.tsx`];
  return { id, label, Component: lazy(async () => ({ default: (await load())[`${label}View`] })) };
}

export const VIEWS = [view("play", "Play"), view("tracker", "Tracker"), view("export", "Export")];
