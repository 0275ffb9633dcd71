import { useState } from "react";
import type { ReactElement } from "react";
import type { Source } from "../source/source.ts";
import { ErrorBoundary } from "./error-boundary.tsx";
import type { ViewId } from "./route.ts";
import { VIEWS } from "./views.ts";

/** Views that have been visited stay mounted, so a game keeps its place and an export goes on. */
export function SourceViews({ source, shown }: { source: Source; shown: ViewId | null }): ReactElement[] {
  const [visited, setVisited] = useState<readonly ViewId[]>([]);
  if (shown !== null && !visited.includes(shown)) setVisited([...visited, shown]);

  return VIEWS.filter(({ id }) => visited.includes(id)).map(({ id, label, Component }) => (
    <section key={id} className="view" role="tabpanel" aria-label={label} hidden={id !== shown}>
      <ErrorBoundary>
        <Component source={source} active={id === shown} />
      </ErrorBoundary>
    </section>
  ));
}
