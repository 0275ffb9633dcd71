import { REGIONS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import type { ReactElement } from "react";
import { SelectField } from "../controls/select-field.tsx";
import { notifyError } from "../state/notices.ts";
import { chooseRegion } from "./opening.ts";
import type { Source } from "./source.ts";

export const REGION_LABELS: Readonly<Record<Region, string>> = { ntsc: "NTSC", pal: "PAL", dendy: "Dendy" };

export function RegionSelect({ source }: { source: Source }): ReactElement {
  return (
    <SelectField
      label="Region"
      options={{ own: `Automatic (${REGION_LABELS[source.ownRegion]})`, ...REGION_LABELS }}
      value={source.regionChoice ?? "own"}
      onChange={(value) =>
        void chooseRegion(source, REGIONS.find((region) => region === value) ?? null).catch(notifyError)
      }
    />
  );
}
