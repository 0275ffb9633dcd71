import { channelToken, tokenValue } from "../../theme/colours.ts";

/** The theme's colours as a canvas takes them. */
export interface CanvasPalette {
  readonly page: string;
  readonly panel: string;
  readonly line: string;
  readonly lineStrong: string;
  readonly text: string;
  readonly textDim: string;
  readonly accent: string;
  readonly whiteKey: string;
  readonly blackKey: string;
  readonly font: string;
  readonly channels: Readonly<Record<string, string>>;
}

/** Reads the page's styles, so call it when the theme or the channels change, not for every frame. */
export function readPalette(
  channelNames: readonly string[],
  theme = document.documentElement.dataset.theme,
): CanvasPalette {
  const light = theme === "light";
  return {
    page: tokenValue("--page"),
    panel: tokenValue("--panel"),
    line: tokenValue("--line"),
    lineStrong: tokenValue("--line-strong"),
    text: tokenValue("--text"),
    textDim: tokenValue("--text-dim"),
    accent: tokenValue("--accent"),
    whiteKey: tokenValue(light ? "--panel" : "--text-faint"),
    blackKey: tokenValue(light ? "--text-dim" : "--page"),
    font: `9px ${tokenValue("--font-mono")}`,
    channels: Object.fromEntries(channelNames.map((name) => [name, tokenValue(channelToken(name))])),
  };
}
