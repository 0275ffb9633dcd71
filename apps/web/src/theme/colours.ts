const CONSOLE_CHANNELS = ["pulse1", "pulse2", "triangle", "noise", "dmc"];
const EXPANSION_COLOURS = 8;

/** The custom property that holds a channel's colour. Expansion channels take theirs by position. */
export function channelToken(channel: string, channels: readonly string[]): string {
  if (CONSOLE_CHANNELS.includes(channel)) return `--channel-${channel}`;
  const position = channels.filter((name) => !CONSOLE_CHANNELS.includes(name)).indexOf(channel);
  return `--channel-expansion-${(Math.max(0, position) % EXPANSION_COLOURS) + 1}`;
}

/** A token's value in the present theme, for drawing on a canvas. */
export function tokenValue(token: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}
