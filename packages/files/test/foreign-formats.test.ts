import { expect, test } from "vitest";
import { openFile } from "../src/open-file.ts";
import { bytesOf, KIB, prgData, withBytes } from "./samples.ts";

const rom = (offset, mark) => withBytes(new Uint8Array(128 * KIB), offset, mark);
const superNesHeader = "A GAME".padEnd(21) + "\x20\0\x07\0\x01\0\0\xcb\xed\x34\x12";

test.each([
  [/7z archive.*Unpack it/, bytesOf("7z\xbc\xaf\x27\x1c\0\x04")],
  [/RAR archive.*Unpack it/, bytesOf("Rar!\x1a\x07\x01\0")],
  [/bzip2 archive/, bytesOf("BZh91AY&SY\x01")],
  [/Famicom Disk System.*NSF/, rom(0, "FDS\x1a\x02")],
  [/Famicom Disk System/, rom(0, "\x01*NINTENDO-HVC*")],
  [/UNIF.*Convert it/, rom(0, "UNIF\x07")],
  [/Game Boy ROM/, rom(0x104, "\xce\xed\x66\x66")],
  [/Game Boy Advance ROM/, rom(4, "\x24\xff\xae\x51")],
  [/Nintendo 64 ROM/, rom(0, "\x37\x80\x40\x12")],
  [/Mega Drive/, rom(0x100, "SEGA GENESIS")],
  [/Master System/, rom(0x7ff0, "TMR SEGA")],
  [/Super NES ROM/, rom(0x7fc0, superNesHeader)],
  [/Super NES ROM/, rom(512 + 0xffc0, superNesHeader)],
  [/IPS patch.*apply the patch/, bytesOf("PATCHEOF")],
  [/FamiTracker module.*Export it/, bytesOf("FamiTracker Module\x40\x04\0\0")],
  [/web page.*download/, bytesOf("<!DOCTYPE html>\n<title>404</title>")],
  [/web page/, bytesOf("\xef\xbb\xbf\r\n\r\n<HTML>")],
  [/web page/, Buffer.from("\ufeff<!-- saved from --><html>", "utf16le")],
  [/Git LFS pointer/, bytesOf("version https://git-lfs.github.com/spec/v1\n")],
  [/m3u playlist/, bytesOf("game.nsf::NSF,1,Title\n")],
  [/text file/, bytesOf("Caf\xe9 au lait\r\n")],
  [/nothing but zeros/, new Uint8Array(40 * KIB)],
  [/header is damaged/, rom(0, "NES\x1b\x02")],
  [/bare dump/, withBytes(prgData(), 0x3ffa, [0, 0xc0, 0, 0xc0, 0, 0xc0])],
  [/not an NES cartridge.*Open a \.nes/, prgData(1000)],
])("says %s", (message, bytes) => expect(() => openFile(bytes, { name: "game.nes" })).toThrow(message));
