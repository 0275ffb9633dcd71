import { Command } from "commander";
import { description, version } from "../../../package.json";
import { addExportCommand } from "./export/command.ts";
import { addInfoCommand } from "./info/command.ts";
import { addInspectCommand } from "./inspect/command.ts";
import { exitCodeFor } from "./io/failure.ts";
import { endQuietlyOnClosedPipe, printableLines } from "./io/terminal.ts";
import { examples } from "./options.ts";
import { addPlayCommand } from "./play/command.ts";
import { addRunCommand } from "./run/command.ts";
import { addTraceCommand } from "./trace/command.ts";
import { addVerifyCommand } from "./verify/command.ts";

/** Each of these only declares its flags, and imports its work when it runs, so that start-up stays quick. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addPlayCommand,
  addInfoCommand,
  addExportCommand,
  addInspectCommand,
  addVerifyCommand,
  addTraceCommand,
  addRunCommand,
];

export async function runProgram(): Promise<void> {
  endQuietlyOnClosedPipe();
  try {
    await createProgram().parseAsync();
  } catch (error) {
    process.exitCode = exitCodeFor(error);
  }
}

export function createProgram(): Command {
  const program = new Command("cartune")
    .description(description)
    .version(version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .configureOutput({
      outputError: (text, write) => write(printableLines(text.replace(/^error:/, "cartune:"))),
    })
    .exitOverride()
    .addHelpText(
      "after",
      examples(
        ["cartune play game.nes", "play it in the browser"],
        ["cartune info game.nes", "list its tunes and effects"],
        ["cartune export game.nes -o album/", "write its whole soundtrack"],
        ["cartune help export", "see a command's options"],
      ),
    );
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}
