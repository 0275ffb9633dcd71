import { CartuneError } from "@cartune/core/error";

const NUMBER = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const CLOCK = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/;
const UNITS = new RegExp(
  `^(?:${NUMBER} ?h(?:rs?|ours?)? ?)?(?:${NUMBER} ?m(?:ins?|inutes?)? ?)?(?:${NUMBER} ?(?:s|secs?|seconds?)?)?$`,
);
/** "1,5" is one and a half, but "1,500" could as well be fifteen hundred and is refused. */
const DECIMAL_COMMA = /,(?=\d{1,2}(?!\d))/;
const MAX_LENGTH = 40;

/** Seconds from a time as people type it: `90`, `2.5`, `1:30`, `1:02:03`, `1m30s` or `1h`. */
export function parseTime(text: string): number {
  const time = text.normalize("NFKC").trim().toLowerCase().replace(DECIMAL_COMMA, ".");
  const match = time === "" || time.length > MAX_LENGTH ? null : (CLOCK.exec(time) ?? UNITS.exec(time));
  if (!match) throw new CartuneError(`"${text}" is not a time. Write it as 90, 1:30 or 1m30s.`);
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  // "1h30" means 30 minutes to most people.
  const isBareAfterHours = /h\D*[\d.]+$/.test(time) && match[2] === undefined;
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) * (isBareAfterHours ? 60 : 1);
}
