const ACRONYMS = /^(dmc|fds|fm|pcm|vrc\d|mmc\d|n163|s?5b)$/;

/** A channel's name for people: `pulse1` is "Pulse 1" and `vrc6-saw` "VRC6 Saw". */
export function channelLabel(name: string): string {
  return name
    .split("-")
    .flatMap((word) => (ACRONYMS.test(word) ? [word] : word.split(/(?<=[a-z])(?=\d+$)/)))
    .map((word) => (ACRONYMS.test(word) ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1)))
    .join(" ");
}

/** Three letters that tell a channel from its neighbours: `pulse1` is "PU1" and `noise` "NOI". */
export function channelAbbreviation(name: string): string {
  const voice = name.slice(name.indexOf("-") + 1);
  const number = /\d$/.exec(voice)?.[0] ?? "";
  return (voice.replace(/\d$/, "").slice(0, 3 - number.length) + number).toUpperCase();
}
