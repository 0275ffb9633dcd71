import type { Pattern } from "@cartune/music/pattern/pattern";
import type { CSSProperties } from "react";
import { channelToken } from "../theme/colours.ts";

export function channelNames({ channels }: Pattern): string[] {
  return channels.map(({ name }) => name);
}

/** Gives everything inside an element a channel's colour as `--channel`. */
export function channelStyle(name: string): CSSProperties {
  return { "--channel": `var(${channelToken(name)})` } as CSSProperties;
}
