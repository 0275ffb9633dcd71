import { REGION_NAMES, REGIONS } from "@cartune/core/timing";
import type { ReactElement } from "react";
import { SelectField } from "../controls/select-field.tsx";
import { notifyError } from "../state/notices.ts";
import { chooseRegion } from "./opening.ts";
import type { Source } from "./source.ts";

export function RegionSelect({ source }: { source: Source }): ReactElement {
  return (
    <SelectField
      label="Region"
      options={{ own: `Automatic (${REGION_NAMES[source.ownRegion]})`, ...REGION_NAMES }}
      value={source.regionChoice ?? "own"}
      onChange={(value) =>
        void chooseRegion(source, REGIONS.find((region) => region === value) ?? null).catch(notifyError)
      }
    />
  );
}
