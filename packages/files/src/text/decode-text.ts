import { hasSignature } from "../signature.ts";

/** Windows-1252's $80-$9F. Some versions of Node decode that code page as Latin-1, which has controls there. */
const WINDOWS_1252_HIGH = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** The upper half of the IBM PC's code page. */
const CODE_PAGE_437_HIGH =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

const KANA_OR_WIDE_DIGIT = /[\u3041-\u30ff\uff10-\uff19]/;
const JAPANESE_RUN = /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2}|[\uff61-\uff9f]{3}/;
const KANJI_APART_FROM_LETTERS = /(?<![a-z])[\u4e00-\u9fff](?![a-z])/i;

/**
 * Decodes text whose encoding nobody stated: by its byte-order mark, else as UTF-16 without a mark, UTF-8,
 * Shift-JIS or Windows-1252, whichever fits first. Never fails. Line ends are left as they are.
 */
export function decodeText(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  return decodeStrictly(bytes, "utf-8") ?? decodeJapanese(bytes) ?? decodeWindows1252(bytes);
}

/** The lines of a text file in any encoding, whether they end in LF, CRLF or CR. */
export function decodeLines(bytes: Uint8Array): string[] {
  return decodeText(bytes).split(/\r\n|\r|\n/);
}

/** A name inside an archive, where the legacy code page is that of DOS. */
export function decodeFileName(bytes: Uint8Array): string {
  const fromDos = (byte: number): string => CODE_PAGE_437_HIGH[byte - 0x80] ?? String.fromCharCode(byte);
  return decodeStrictly(bytes, "utf-8") ?? decodeJapanese(bytes) ?? Array.from(bytes, fromDos).join("");
}

function markedEncoding(bytes: Uint8Array): string | null {
  if (hasSignature(bytes, "\xef\xbb\xbf")) return "utf-8";
  if (hasSignature(bytes, "\xff\xfe")) return "utf-16le";
  if (hasSignature(bytes, "\xfe\xff")) return "utf-16be";
  return null;
}

/** Mostly-Latin UTF-16 has a zero in every other byte, and always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | null {
  const units = Math.min(bytes.length >> 1, 512);
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    const first = bytes[unit * 2];
    const second = bytes[unit * 2 + 1];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (units < 2 || Math.max(little, big) * 2 <= units) return null;
  return little > big ? "utf-16le" : "utf-16be";
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** "Pokémon" in Windows-1252 is valid Shift-JIS too, so the result must also look like Japanese. */
function decodeJapanese(bytes: Uint8Array): string | null {
  const text = decodeStrictly(bytes, "shift_jis");
  if (text === null) return null;
  if (KANA_OR_WIDE_DIGIT.test(text) || KANJI_APART_FROM_LETTERS.test(text)) return text;
  return JAPANESE_RUN.test(text) && !accentsStandAlone(bytes) ? text : null;
}

/** In "généré" no two high bytes touch, while Japanese text of any length has such pairs. */
function accentsStandAlone(bytes: Uint8Array): boolean {
  return bytes.every((byte, index) => byte < 0x80 || (byte >= 0xc0 && !(bytes[index + 1] >= 0x80)));
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_HIGH[control.charCodeAt(0) - 0x80]);
}
