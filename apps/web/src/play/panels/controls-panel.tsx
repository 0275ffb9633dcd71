import { useState } from "react";
import type { ReactElement } from "react";
import { SelectField } from "../../controls/select-field.tsx";
import { changeSettings, settings } from "../../settings/settings.ts";
import { useStore } from "../../state/store.ts";
import { assignGamepad, gamepads } from "../input/gamepads.ts";
import type { Device } from "../input/rebinding.ts";
import { BindingList } from "./binding-list.tsx";
import type { PanelProps } from "./side-panel.tsx";

const PERIPHERALS = {
  controllers: "Two controllers",
  "four-score": "Four Score",
  zapper: "Controller and Zapper",
};
const PLAYER_LABELS = { 0: "Player 1", 1: "Player 2", 2: "Player 3", 3: "Player 4" };

function deviceLabel(device: Device): string {
  if (device.kind === "keyboard") return `Keyboard, player ${device.player + 1}`;
  // Browsers add the vendor's and the product's numbers in brackets.
  return `Gamepad ${device.pad.index + 1}: ${device.pad.model.replace(/\s*\(.*\)$/, "")}`;
}

export function ControlsPanel({ session }: PanelProps): ReactElement {
  const { peripheral } = useStore(session.status);
  const { keys, touchControls } = useStore(settings);
  const pads = useStore(gamepads);
  const devices: Device[] = [
    ...keys.map((_, player) => ({ kind: "keyboard" as const, player })),
    ...pads.map((pad) => ({ kind: "gamepad" as const, pad })),
  ];
  const [chosen, choose] = useState("");
  const device = devices.find((other) => deviceLabel(other) === chosen) ?? devices[0];
  const deviceOptions = Object.fromEntries(devices.map(deviceLabel).map((label) => [label, label]));

  return (
    <>
      <section>
        <SelectField
          label="Plugged in"
          options={PERIPHERALS}
          value={peripheral}
          onChange={(value) => session.plugIn(value)}
        />
        {peripheral === "zapper" && (
          <p className="dim">Click or tap the picture to shoot. The right button shoots away from it.</p>
        )}
        <SelectField
          label="Touch controls"
          options={{ auto: "On a touch screen", shown: "Always", hidden: "Never" }}
          value={touchControls}
          onChange={(value) => changeSettings({ touchControls: value })}
        />
      </section>
      <section>
        <SelectField label="Device" options={deviceOptions} value={deviceLabel(device)} onChange={choose} />
        {device.kind === "gamepad" && (
          <SelectField<string>
            label="Used by"
            options={PLAYER_LABELS}
            value={String(device.pad.player)}
            onChange={(player) => assignGamepad(device.pad.index, Number(player))}
          />
        )}
        <p className="dim">Choose a line to change it. To add a gamepad, press one of its buttons.</p>
        <BindingList device={device} />
      </section>
    </>
  );
}
