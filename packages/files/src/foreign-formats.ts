import { hasSignature } from "./signature.ts";
import { decodeText } from "./text/decode-text.ts";

type Test = (bytes: Uint8Array) => boolean;

const UNPACK = "Unpack it first: Cartune reads only .zip and .gz archives.";
const NES_ONLY = "Cartune plays only NES and Famicom cartridges.";
const NSF_ONLY = "The music files that Cartune reads are NSF and NSFe.";
const EXPORT_NSF = "Export it as an NSF and open that.";
const OPEN_A_GAME = "Open a .nes, .nsf or .nsfe file.";
const APPLY = "Open the game that it is for, and apply the patch to that.";
const CONVERT = "Apply it with a patching tool first: Cartune applies only IPS and BPS.";
const DOWNLOAD = "The download went wrong: fetch the file itself again.";

/** Enough of a file to tell what kind of text it is. */
const TEXT_SAMPLE_BYTES = 1024;

function at(offset: number, ...signatures: string[]): Test {
  return (bytes) => signatures.some((signature) => hasSignature(bytes, signature, offset));
}

function textLike(pattern: RegExp): Test {
  return (bytes) => pattern.test(decodeText(bytes.subarray(0, TEXT_SAMPLE_BYTES)));
}

/** Its header, at one of two places and perhaps after a copier's 512 bytes, has a checksum and its inverse. */
function isSuperNes(bytes: Uint8Array): boolean {
  return [0x7fc0, 0xffc0, 0x81c0, 0x101c0].some((header) => {
    const [mapMode, checksum] = [bytes[header + 0x15], header + 0x1c];
    const isInverse = (index: number): boolean => (bytes[index] ^ bytes[index + 2]) === 0xff;
    return (mapMode & 0xe0) === 0x20 && isInverse(checksum) && isInverse(checksum + 1);
  });
}

/** Whole banks, of which the first, second or last ends in a reset vector that points into ROM. */
function isHeaderless(bytes: Uint8Array): boolean {
  const resetsIntoRom = (end: number): boolean => bytes[end - 3] >= 0x80 && bytes[end - 1] >= 0x80;
  return bytes.length % 0x2000 === 0 && [0x4000, 0x8000, 0x20000, bytes.length].some(resetsIntoRom);
}

/** The first row that fits names the file, so the vaguer tests come last. */
const FORMATS: readonly (readonly [test: Test, what: string, advice: string])[] = [
  [at(0, "7z\xbc\xaf\x27\x1c"), "a 7z archive", UNPACK],
  [at(0, "Rar!\x1a\x07"), "a RAR archive", UNPACK],
  [at(0, "\xfd7zXZ\0"), "an xz archive", UNPACK],
  [at(4, "1AY&SY"), "a bzip2 archive", UNPACK],
  [at(0, "\x28\xb5\x2f\xfd"), "a Zstandard archive", UNPACK],
  [at(257, "ustar"), "a tar archive", UNPACK],
  [at(0, "PK\x03\x04", "\x1f\x8b\x08"), "an archive inside an archive", "Unpack the outer one first."],
  [
    at(0, "FDS\x1a", "\x01*NINTENDO-HVC*"),
    "a Famicom Disk System (FDS) disk",
    "Cartune plays only cartridges; for a disk's music, open its NSF.",
  ],
  [at(0, "UNIF"), "a UNIF cartridge", "Convert it to NES 2.0 (.nes) and open that."],
  [at(0, "PATCH"), "an IPS patch", APPLY],
  [at(0, "BPS1"), "a BPS patch", APPLY],
  [at(0, "UPS1"), "a UPS patch", CONVERT],
  [at(0, "\xd6\xc3\xc4"), "an xdelta patch", CONVERT],
  [at(0x104, "\xce\xed\x66\x66"), "a Game Boy ROM", NES_ONLY],
  [at(0x04, "\x24\xff\xae\x51"), "a Game Boy Advance ROM", NES_ONLY],
  [at(0xc0, "\x24\xff\xae\x51"), "a Nintendo DS ROM", NES_ONLY],
  [at(0, "\x80\x37\x12\x40", "\x37\x80\x40\x12", "\x40\x12\x37\x80"), "a Nintendo 64 ROM", NES_ONLY],
  [at(0x100, "SEGA", " SEGA"), "a Sega Mega Drive (Genesis) ROM", NES_ONLY],
  [at(0x7ff0, "TMR SEGA"), "a Sega Master System or Game Gear ROM", NES_ONLY],
  [at(1, "ATARI7800"), "an Atari 7800 ROM", NES_ONLY],
  [at(0, "LYNX"), "an Atari Lynx ROM", NES_ONLY],
  [at(0, "SNES-SPC700"), "Super NES music (SPC)", NSF_ONLY],
  [at(0, "GBS\x01"), "Game Boy music (GBS)", NSF_ONLY],
  [at(0, "PSID", "RSID"), "Commodore 64 music (SID)", NSF_ONLY],
  [at(0, "Vgm "), "a VGM log", NSF_ONLY],
  [at(0, "MThd"), "a MIDI file", NSF_ONLY],
  [at(8, "WAVE"), "a WAV recording", NSF_ONLY],
  [at(0, "ID3", "OggS", "fLaC"), "a sound recording", NSF_ONLY],
  [at(0, "FamiTracker Module", "Dn-FamiTracker Module"), "a FamiTracker module", EXPORT_NSF],
  [at(0, "FMS!"), "a FamiStudio project", EXPORT_NSF],
  [at(0, "\x89PNG", "\xff\xd8\xff", "GIF8"), "a picture", OPEN_A_GAME],
  [at(0, "%PDF"), "a PDF document", OPEN_A_GAME],
  [at(0, "\0\x05\x16\x07"), "macOS's notes on a file", 'Open the file of the same name without "._".'],
  [isSuperNes, "a Super NES ROM", NES_ONLY],
  [at(0, "MZ", "\x7fELF"), "a program for a computer", OPEN_A_GAME],
  [at(0, "version https://git-lfs"), "a Git LFS pointer", "Run `git lfs pull` to fetch the file itself."],
  [textLike(/^\s*<[^]*?\b(html|head|body|meta|script|title|div)\b|^\s*<html/i), "a web page", DOWNLOAD],
  [textLike(/^#EXTM3U|::NSF/i), "an m3u playlist", "Open the NSF that it belongs to."],
  [textLike(/^[\P{Cc}\t\r\n]+$/u), "a text file", OPEN_A_GAME],
  [(bytes) => bytes.every((byte) => byte === 0), "a file of nothing but zeros", DOWNLOAD],
];

/** What a file is, such as "a 7z archive", and what to do about that; null if it is nothing known. */
export function identifyForeign(bytes: Uint8Array): { what: string; advice: string } | null {
  const format = FORMATS.find(([test]) => test(bytes));
  return format ? { what: format[1], advice: format[2] } : null;
}

/** One line that says why a file is neither a cartridge nor an NSF, and what to do. */
export function describeForeign(bytes: Uint8Array): string {
  if (bytes.length === 0) return "The file is empty.";
  const known = identifyForeign(bytes);
  if (known) return `This is ${known.what}, not an NES file that Cartune reads. ${known.advice}`;
  if (hasSignature(bytes, "NES"))
    return `The file begins like an NES file, but its header is damaged. ${DOWNLOAD}`;
  const advice = isHeaderless(bytes) ? "If it is a bare dump, add an iNES header to it." : OPEN_A_GAME;
  return `This is not an NES cartridge or sound file: it has no iNES or NSF header. ${advice}`;
}
