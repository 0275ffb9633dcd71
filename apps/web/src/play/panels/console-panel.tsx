import type { ReactElement } from "react";
import { Icon } from "../../controls/icon.tsx";
import { SelectField } from "../../controls/select-field.tsx";
import { changeSettings, settings } from "../../settings/settings.ts";
import { RegionSelect } from "../../source/region-select.tsx";
import { useStore } from "../../state/store.ts";
import type { PanelProps } from "./side-panel.tsx";

export function ConsolePanel({ session }: PanelProps): ReactElement {
  const chosen = useStore(settings);
  return (
    <>
      <section>
        <div className="button-row">
          <button type="button" onClick={() => session.reset()}>
            <Icon name="reset" />
            Reset
          </button>
          <button type="button" onClick={() => session.powerCycle()}>
            <Icon name="power" />
            Power off and on
          </button>
        </div>
        <RegionSelect source={session.source} />
        <p className="dim">Another region starts the game again, and holds for its music too.</p>
      </section>
      <section>
        <h3 className="section-title">Picture</h3>
        <SelectField
          label="Scaling"
          options={{ fit: "Fill the window", whole: "Whole multiples" }}
          value={chosen.scaling}
          onChange={(scaling) => changeSettings({ scaling })}
        />
        <SelectField
          label="Pixel shape"
          options={{ square: "Square", television: "As on a television" }}
          value={chosen.aspect}
          onChange={(aspect) => changeSettings({ aspect })}
        />
        <SelectField
          label="Overscan"
          options={{ television: "As on a television", none: "Show everything", all: "Trim every edge" }}
          value={chosen.overscan}
          onChange={(overscan) => changeSettings({ overscan })}
        />
      </section>
    </>
  );
}
