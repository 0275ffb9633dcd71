import { useEffect } from "react";
import type { ReactElement } from "react";
import { FileButton } from "../../controls/file-button.tsx";
import { formatMoment } from "../../controls/format-moment.ts";
import { IconButton } from "../../controls/icon-button.tsx";
import { Icon } from "../../controls/icon.tsx";
import { StoredPng } from "../../controls/stored-png.tsx";
import { readFile } from "../../source/picked-files.ts";
import { notifyError } from "../../state/notices.ts";
import { useStore } from "../../state/store.ts";
import type { SpareSave } from "../../storage/battery-saves.ts";
import type { BatterySave } from "../saves/battery-save.ts";
import type { BatteryStatus } from "../saves/progress-keeper.ts";
import { SLOTS } from "../saves/state-slots.ts";
import type { StateSlots } from "../saves/state-slots.ts";
import type { PanelProps } from "./side-panel.tsx";

const STATUS_TEXTS: Readonly<Record<BatteryStatus["kind"], string>> = {
  empty: "The game has saved nothing yet.",
  stored: "Stored in this browser as the game writes it.",
  "other-tab": "Another tab has the stored save. This tab's is kept as a spare copy.",
  failing: "Not being stored. Export it before you leave.",
};

const SPARE_TEXTS: Readonly<Record<SpareSave["cause"], string>> = {
  import: "Before an import",
  state: "Before loading a state",
  "other-tab": "From a second tab",
};

function ImportButton({
  label,
  take,
}: {
  label: string;
  take: (bytes: Uint8Array) => Promise<void>;
}): ReactElement {
  return (
    <FileButton
      onFiles={([file]) =>
        void readFile(file)
          .then(({ bytes }) => take(bytes))
          .catch(notifyError)
      }
    >
      <Icon name="upload" />
      {label}
    </FileButton>
  );
}

function Slots({ slots }: { slots: StateSlots }): ReactElement {
  const records = useStore(slots.records);
  const current = useStore(slots.current);
  useEffect(() => void slots.list(), [slots]);
  return (
    <section>
      <h3 className="section-title">Save states</h3>
      <ul className="slots">
        {SLOTS.map((slot, position) => {
          const record = records[position];
          return (
            <li key={slot} aria-current={slot === current}>
              <button
                type="button"
                className="thumbnail"
                aria-label={`Load slot ${slot}`}
                title={`Load slot ${slot}`}
                disabled={!record}
                onClick={() => void slots.load(slot)}
              >
                {record ? <StoredPng bytes={record.thumbnail} /> : "Empty"}
              </button>
              <span className="ellipsis">
                Slot {slot} <span className="dim">{record && `· ${formatMoment(record.savedAt)}`}</span>
              </span>
              <div>
                <button
                  type="button"
                  aria-label={`Save to slot ${slot}`}
                  onClick={() => void slots.save(slot).catch(notifyError)}
                >
                  Save
                </button>
                {record && (
                  <IconButton
                    icon="download"
                    label={`Export slot ${slot}`}
                    onClick={() => slots.download(record.state)}
                  />
                )}
              </div>
            </li>
          );
        })}
      </ul>
      <ImportButton label="Load a state file" take={(bytes) => slots.apply(bytes, "Loaded the state.")} />
    </section>
  );
}

function Battery({ battery }: { battery: BatterySave }): ReactElement {
  const { kind } = useStore(battery.keeper.status);
  const spares = useStore(battery.spares);
  useEffect(() => void battery.listSpares(), [battery, kind]);
  return (
    <>
      <p className={`battery-status ${kind}`}>{STATUS_TEXTS[kind]}</p>
      <div className="button-row">
        <ImportButton label="Import .sav" take={(bytes) => battery.import(bytes)} />
        <button type="button" onClick={() => void battery.export().catch(notifyError)}>
          <Icon name="download" />
          Export .sav
        </button>
      </div>
      <ul aria-label="Spare copies">
        {spares.map((spare) => (
          <li key={`${spare.cause} ${spare.savedAt}`} className="field">
            <span className="spacer ellipsis">
              {SPARE_TEXTS[spare.cause]} <span className="dim">{formatMoment(spare.savedAt)}</span>
            </span>
            <button
              type="button"
              className="quiet"
              onClick={() => void battery.restoreSpare(spare).catch(notifyError)}
            >
              Restore
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function SavesPanel({ session, facts }: PanelProps): ReactElement {
  return (
    <>
      <Slots slots={session.slots} />
      <section>
        <h3 className="section-title">Battery save</h3>
        {facts.batteryBytes > 0 ? (
          <Battery battery={session.battery} />
        ) : (
          <p className="dim">This cartridge has no battery.</p>
        )}
      </section>
    </>
  );
}
