import { utf8 } from "./encoding/byte-writer.ts";

/** File systems allow 255 bytes; the rest is for a number, a channel and an extension, and for Windows' short paths. */
const MAX_NAME_BYTES = 120;
/** Control codes, marks that hide or reorder text, and halves of characters. */
const INVISIBLE = /[\p{Cc}\p{Cs}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff\ufffd-\uffff]/gu;
const WINDOWS_DEVICE = /^(con|conin\$|conout\$|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(?= *(\.|$))/i;
/** A leading dot hides a file, a dash makes it a flag, and # makes it a comment in a playlist. */
const BAD_START = /^[\s.#-]+/;
const BAD_END = /[\s.-]+$/;

/** A title as one file or folder name that Windows, macOS and Linux all accept and keep as it is. */
export function safeFileName(title: string, fallback = "Untitled"): string {
  const readable = title
    .replace(/\s/g, " ")
    .replace(INVISIBLE, "")
    .replace(/[<>?*]/g, "")
    .replace(/"/g, "'")
    .replace(/: /g, " - ")
    .replace(/[/\\|:]/g, "-")
    .replace(/ +/g, " ")
    .normalize("NFC")
    .replace(BAD_START, "");
  return shorten(readable).replace(BAD_END, "").replace(WINDOWS_DEVICE, "$1_") || fallback;
}

function shorten(name: string): string {
  const characters = [...name].slice(0, MAX_NAME_BYTES);
  while (utf8(characters.join("")).length > MAX_NAME_BYTES) characters.pop();
  return characters.join("");
}

/** Hands out names that differ even on a disk that ignores case: `game`, `Game (2)`. */
export class UniqueNames {
  private readonly taken = new Set<string>();

  claim(wish: string): string {
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? wish : `${wish} (${copy})`;
      const key = name.normalize("NFC").toUpperCase().toLowerCase();
      if (this.taken.has(key)) continue;
      this.taken.add(key);
      return name;
    }
  }
}
