import { describe, expect, it } from "vitest";
import { CodeArea } from "../../src/drivers/scanning/code-area.ts";
import { Signature } from "../../src/drivers/scanning/signature.ts";

const bytes = (hex) => Uint8Array.from(hex.split(" "), (byte) => parseInt(byte, 16));

describe("a signature", () => {
  it("reads named operands, and skips wildcards", () => {
    const match = new Signature("lda table,y; sta $4002; bne _; ldx #count").find(
      bytes("EA B9 34 92 8D 02 40 D0 F8 A2 05 60"),
    );
    expect(match).toEqual({ offset: 1, end: 11, operands: { table: 0x9234, count: 5 } });
  });

  it("matches zero-page and absolute addressing alike", () => {
    const signature = new Signature("inc count; lda count");
    expect(signature.find(bytes("E6 10 AD 10 00 60"))?.operands).toEqual({ count: 0x10 });
    expect(signature.find(bytes("EE 00 03 AD 00 03 60"))?.operands).toEqual({ count: 0x300 });
  });

  it("needs a repeated name, and a number, to be the same", () => {
    expect(new Signature("inc count; lda count").find(bytes("E6 10 A5 11 60"))).toBeNull();
    expect(new Signature("sta $4002").find(bytes("8D 03 40 60"))).toBeNull();
  });

  it("does not match an instruction that the end of the file cuts off", () => {
    expect(new Signature("tay; jsr _").find(bytes("A8 20 00"))).toBeNull();
  });

  it("refuses what is no instruction", () => {
    expect(() => new Signature("jsr #1")).toThrow(SyntaxError);
  });
});

describe("the entry of a routine", () => {
  const entryOf = (hex) => {
    const area = new CodeArea(bytes(hex), 0);
    return area.entryOf(area.find(new Signature("dex; dey")));
  };

  it("includes loads and stores that an edit put first", () => {
    expect(entryOf("85 01 60 A2 0F 8E 00 03 E6 FF CA 88 60")).toBe(3);
  });

  it("includes pushes after a table, even of an address that looks like a return", () => {
    expect(entryOf("01 02 03 A5 60 48 A5 61 48 CA 88 60")).toBe(3);
  });

  it("is the match itself after other code", () => {
    expect(entryOf("E8 E8 E8 CA 88 60")).toBe(3);
  });
});
