import type { Command } from "commander";
import { addSourceOptions, examples, type SourceOptions } from "../options.ts";

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("check the decoded music against the cartridge's own code, write for write")
    .argument("<file>", "a cartridge or sound file with a known driver")
    .addHelpText("after", examples(["cartune verify game.nes", "exits with 1 if any track differs"]));
  addSourceOptions(command).action(async (path: string, options: SourceOptions) => {
    const { verify } = await import("./verify.ts");
    verify(path, options);
  });
}
