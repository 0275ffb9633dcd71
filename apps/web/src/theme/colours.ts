const EXPANSION_COLOURS = 8;
/** Chips that often play together start at different colours. */
const FIRST_COLOUR: Partial<Record<string, number>> = { vrc6: 0, vrc7: 0, n163: 0, mmc5: 3, "5b": 3, fds: 6 };
/** VRC6's saw and MMC5's PCM come after two numbered pulses. */
const THIRD_VOICE = /-(saw|pcm)$/;

/** The custom property that holds a channel's colour. It goes by the name alone, so it is the same in every view. */
export function channelToken(channel: string): string {
  const first = FIRST_COLOUR[channel.split("-")[0]];
  if (first === undefined) return `--channel-${channel}`;
  const voice = THIRD_VOICE.test(channel) ? 3 : Number(/\d$/.exec(channel)?.[0] ?? 1);
  return `--channel-expansion-${((first + voice - 1) % EXPANSION_COLOURS) + 1}`;
}

/** A token's value in the present theme, for drawing on a canvas. */
export function tokenValue(token: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}
