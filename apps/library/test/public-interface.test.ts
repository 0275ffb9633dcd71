// People script against everything listed here. A list may grow; nothing may leave it or be renamed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { createProgram } from "../../cli/src/program.ts";
import { cartune, DEMO, ROOT } from "../../cli/test/cartune.ts";

const words = (text: string) => text.trim().split(/\s+/).sort();
const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

describe("the library", () => {
  const types = ts.createSourceFile(
    "index.d.ts",
    read("dist/library/index.d.ts"),
    ts.ScriptTarget.Latest,
    true,
  );
  const declarations = types.statements.filter((statement) => statement.name);
  const membersOf = (declaration) =>
    (declaration.members ?? []).filter((member) => member.name && ts.isIdentifier(member.name));
  const exported = types.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));

  test("exports these names, each of which its page explains", async () => {
    const values = "CartuneError Nes loadCartridge loadSoundtrack";
    const typeNames =
      "Cartridge EncodeOptions FileBytes LoadOptions NesOptions Region RenderOptions Soundtrack Track";
    expect(Object.keys(await import(join(ROOT, "dist/library/index.js"))).sort()).toEqual(words(values));
    expect(exported.toSorted()).toEqual(words(`${values} ${typeNames}`));
    expect(
      exported.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(read("docs/library.md"))),
    ).toEqual([]);
  });

  test.each(
    Object.entries({
      Nes: "pixels region batterySave setButtons runFrame readAudio peek peekPpu reset saveState loadState",
      NesOptions: "region sampleRate",
      Cartridge: "mapper submapper prgRom chrRom battery region",
      LoadOptions: "name region patch entry playlist",
      Soundtrack: "title region driver tracks measure render encode",
      Track: "number kind title",
      IntroAndLoop: "ending introSeconds loopSeconds",
      RenderOptions: "loops fade seconds sampleRate filter",
      EncodeOptions: "format",
    }),
  )("%s has these members, each with a doc comment", (name, expected) => {
    const members = membersOf(declarations.find((declaration) => declaration.name.text === name));
    const names = (list) => list.map((member) => member.name.text).sort();
    expect(names(members)).toEqual(words(expected));
    expect(names(members.filter((member) => ts.getJSDocCommentsAndTags(member).length === 0))).toEqual([]);
  });

  test("has types that need no other package", () => {
    expect(types.text).not.toMatch(/^(import|export) .* from |\bimport\(|<reference/m);
  });
});

describe("the command", () => {
  const SOURCE = "--region --patch --entry";
  const SEARCH = `${SOURCE} --rip --init --play --bank --labels`;
  const FLAGS = {
    play: `${SOURCE} --port --no-open --watch`,
    info: `${SEARCH} --json --transcribe`,
    inspect: `${SEARCH} --track --json --transcribe`,
    verify: SOURCE,
    trace: `${SEARCH} --track --frames`,
    run: `${SOURCE} --frames --press --screenshot --wav`,
    export: `${SEARCH} -o --output --track --format --loops --fade --seconds --rate --depth --stems --filter
      --stereo --pan --normalize --force --jobs`,
  };
  const { commands } = createProgram();

  test("has these commands", () => {
    expect(commands.map((command) => command.name()).sort()).toEqual(Object.keys(FLAGS).sort());
  });

  test.each(commands.map((command) => [command.name(), command]))(
    "%s has these flags, and examples",
    (name, command) => {
      const flags = command.options.flatMap(({ short, long }) => (short ? [short, long] : [long]));
      expect(flags.sort()).toEqual(words(FLAGS[name]));
      const help = cartune([name, "--help"]);
      expect(help).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(`Examples:[^]*\n  cartune ${name}`),
      });
    },
  );

  test("prints its version", () => {
    const { version } = JSON.parse(read("package.json"));
    expect(cartune(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  });

  const fields = (object) => Object.keys(object).sort();

  test("info --json has these fields", () => {
    const info = JSON.parse(cartune(["info", DEMO, "--json"]).stdout);
    expect(fields(info)).toEqual(words("format mapper region driver title artist copyright tracks"));
    expect(fields(info.tracks[0])).toEqual(
      words("number kind title ending introSeconds loopSeconds statedSeconds origin"),
    );
  });

  test("inspect --json has these fields", () => {
    const inspected = JSON.parse(cartune(["inspect", DEMO, "--track", "1", "--json"]).stdout);
    expect(fields(inspected)).toEqual(words("source channels score"));
    expect(fields(inspected.channels[0])).toEqual(words("name notes"));
    expect(fields(inspected.channels[0].notes[0])).toEqual(words("frame period midi"));
  });
});

test("the lock file holds no download addresses", () => {
  expect(read("package-lock.json")).not.toMatch(/"resolved": "[a-z+]+:/);
});
