import { boardName } from "@cartune/core/boards/list";
import type { Cartridge } from "@cartune/core/cartridge";
import { REGION_NAMES } from "@cartune/core/timing";
import type { RegionSource } from "@cartune/files/cartridge/region";
import { formatSize } from "@cartune/files/limits";
import type { OpenedFile } from "@cartune/files/open-file";
import { plainText } from "@cartune/files/text/plain-text";
import { describeLength, describeOrigin, formatClock } from "@cartune/music/pattern/track-words";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";
import { print } from "../io/terminal.ts";

const LABEL_WIDTH = 11;
/** One long title should not push every length off the screen. */
const MAX_TITLE_WIDTH = 36;

const FORMAT_NAMES = { ines: "iNES", nes2: "NES 2.0", nsf: "NSF", nsfe: "NSFe", nsf2: "NSF2" };
const REGION_REASONS: Readonly<Record<RegionSource, string>> = {
  choice: "your choice",
  header: "from the header",
  content: "the game is known to need it",
  name: "from the file's name",
  default: "the file does not say",
};

type Fact = readonly [label: string, value: string];

export function printInfo(file: OpenedFile, soundtrack: Soundtrack): void {
  const facts: Fact[] = [
    ["Title", soundtrack.title],
    ["Artist", soundtrack.artist],
    ["Copyright", soundtrack.copyright],
    ["Format", FORMAT_NAMES[file.format]],
    ...hardwareFacts(file),
    ["Driver", soundtrack.driver ?? "not a known one"],
  ];
  for (const [label, value] of facts) if (value) print(label.padEnd(LABEL_WIDTH) + plainText(value));
  if (soundtrack.tracks.length === 0) print("\nNo music was found.");
  else printTracks(soundtrack);
  const onlyEffects =
    soundtrack.tracks.length > 0 && soundtrack.tracks.every(({ kind }) => kind === "effect");
  if (onlyEffects) print("\nNo music was found, only sound effects.");
  if (soundtrack.region !== file.region)
    print(
      `\nThe game is silent with ${REGION_NAMES[file.region]} timing, so its tracks have ${REGION_NAMES[soundtrack.region]} timing.`,
    );
}

function hardwareFacts(file: OpenedFile): Fact[] {
  const region = REGION_NAMES[file.region];
  if (file.kind === "nsf") {
    return [
      ["Chips", ["2a03", ...file.nsf.program.chips].join(", ").toUpperCase()],
      ["Region", region],
    ];
  }
  const { mapper, submapper } = file.cartridge;
  return [
    ["Board", `${boardName(file.cartridge)} (mapper ${mapper}${submapper ? `.${submapper}` : ""})`],
    ["Memory", describeMemory(file.cartridge)],
    ["Region", `${region} (${REGION_REASONS[file.regionSource]})`],
  ];
}

function describeMemory({ prgRom, chrRom, battery, trainer }: Cartridge): string {
  const chr = chrRom.length > 0 ? `${formatSize(chrRom.length)} CHR ROM` : "CHR RAM";
  return [`${formatSize(prgRom.length)} PRG ROM`, chr, battery && "battery", trainer && "trainer"]
    .filter(Boolean)
    .join(", ");
}

/** Prints each row as soon as its length is known, since measuring an album takes a while. */
function printTracks(soundtrack: Soundtrack): void {
  const { tracks, driver } = soundtrack;
  const titleWidth = Math.min(MAX_TITLE_WIDTH, Math.max(...tracks.map(({ title }) => title.length)));
  tracks.forEach((track, index) => {
    if (track.origin !== tracks[index - 1]?.origin)
      print(`\nTracks ${describeOrigin(track.origin, driver)}:`);
    const number = String(track.number).padStart(4);
    const title = plainText(track.title).padEnd(titleWidth);
    const length = describeLength(soundtrack.length(track.number)) + statedTime(track);
    print([number, track.kind.padEnd("effect".length), title, length].join("  "));
  });
}

function statedTime({ statedSeconds }: Track): string {
  return statedSeconds === undefined ? "" : ` (tagged ${formatClock(statedSeconds)})`;
}
