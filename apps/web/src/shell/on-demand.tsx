import { useEffect, useState } from "react";
import type { ComponentType, ReactElement } from "react";

/** A component that is fetched when first shown. Unlike `lazy`, it is not then held back for Suspense's 300 ms. */
export function onDemand<Props extends object>(
  load: (props: Props) => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  return function OnDemand(props: Props): ReactElement {
    const [result, setResult] = useState<{ Component: ComponentType<Props> } | { error: unknown } | null>(
      null,
    );
    const [firstProps] = useState(props);
    useEffect(() => {
      load(firstProps).then(
        (Component) => setResult({ Component }),
        (error: unknown) => setResult({ error }),
      );
    }, [firstProps]);
    if (result === null) return <p className="empty-state">Loading…</p>;
    if ("error" in result) throw result.error;
    return <result.Component {...props} />;
  };
}
