/** The `krust` command. Each subcommand is loaded only when it is chosen, to keep the start quick. */
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import { EXIT, UsageError } from "./exit";
import { stderr, stdout } from "./output";

function wholeNumber(text: string): number {
  const digits = text.replaceAll("_", "");
  if (!/^\d{1,15}$/.test(digits)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(digits);
}

function threadNumbers(text: string): number[] {
  if (!/^(\d{1,9}(,\d{1,9})*)?$/.test(text))
    throw new InvalidArgumentError("It must be thread numbers, such as 0,1,1.");
  return text === "" ? [] : text.split(",").map(Number);
}

const program = new Command("krust")
  .description("Check a Rust program, run it, or step through it rule by rule.")
  .version(version)
  .showHelpAfterError("(krust --help lists the commands and options)")
  .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) })
  .exitOverride();

const LOCAL_PLAYGROUND = "http://localhost:8642/";
const FILE = "a Rust source file, or - for standard input";
const FILE_OR_PACKAGE = "a Rust source file, a package's folder or zip, or - for standard input";

function sourceCommand(name: string, description: string, argument = ["<path>", FILE_OR_PACKAGE]): Command {
  return program
    .command(name)
    .description(description)
    .argument(argument[0], argument[1])
    .addOption(
      new Option("--edition <year>", "the Rust edition, where no Cargo.toml gives one")
        .choices(["2021", "2024"])
        .default("2024"),
    )
    .addOption(
      new Option("--borrows <mode>", "today's borrow checker, or the paper's")
        .choices(["nll", "lexical"])
        .default("nll"),
    )
    .option("--json", "print the result as JSON");
}

/** What decides a run, besides the program. */
function withRunOptions(command: Command): Command {
  const collect = (setting: string, earlier: string[] = []) => [...earlier, setting];
  return command
    .option("--max-steps <count>", "stop a run after this many steps", wholeNumber)
    .option("--input <file>", "the program's standard input")
    .option("--env <name=value>", "a variable for env::var to find", collect)
    .option("--seed <number>", "decides what rand draws (default: 0)", wholeNumber)
    .option("--hash-seed <number>", "shuffles the order in hash maps and sets", wholeNumber);
}

function runningCommand(name: string, description: string): Command {
  return withRunOptions(sourceCommand(name, description))
    .argument("[args...]", "the program's arguments; put -- before any that start with -")
    .option("--bin <name>", "which of a package's binaries or examples")
    .option("--test <name>", "this test, in place of main")
    .option("--anyway", "turn the premises off, to see what a borrow error protects against");
}

function scheduledCommand(name: string, description: string): Command {
  const meaning = "which thread goes next at each choice, as interleave prints it";
  return runningCommand(name, description).option("--schedule <threads>", meaning, threadNumbers);
}

function provingCommand(name: string, description: string): Command {
  const meaning = "the solver's time for each stage of one function (default: 5)";
  return sourceCommand(name, description, ["<file>", FILE]).option("--time-limit <seconds>", meaning, wholeNumber);
}

/** A command's module exports `execute`, which returns the exit status. */
function lazily<Args extends unknown[]>(load: () => Promise<{ execute(...args: Args): Promise<number> }>) {
  return async (...args: Args): Promise<void> => {
    process.exitCode = await (await load()).execute(...args);
  };
}

/** Node would wait for code that it is still optimising. Only a Windows console may have output yet to write. */
function leaveAtOnce(): void {
  if (process.platform !== "win32") process.exit();
}

sourceCommand("check", "say whether a program compiles, and why not")
  .option("--no-warnings", "say nothing of code that compiles but looks mistaken")
  .option("--test", "check its tests, as cargo test would build them")
  .option("--lib", "a lone file is a library, and needs no main")
  .action(lazily(() => import("./commands/check")))
  .hook("postAction", leaveAtOnce);
scheduledCommand("run", "run a program").action(lazily(() => import("./commands/run")));
scheduledCommand("debug", "step through a program, forwards and back")
  .option("--commands <list>", 'run these commands and leave, such as "step 9; print store"')
  .action(lazily(() => import("./commands/debug")));
runningCommand("interleave", "list every ending that a program's threads can come to")
  .option("--effort <times>", "search this many times as long before giving up", wholeNumber)
  .action(lazily(() => import("./commands/interleave")));

withRunOptions(sourceCommand("test", "run a program's tests, each on a fresh machine"))
  .argument("[filter]", "run only the tests whose names contain this")
  .option("--exact", "the filter is a test's whole name")
  .option("--include-ignored", "also run the tests marked #[ignore]")
  .option("--doc", "also run the examples in doc comments")
  .option("--show-output", "show what the tests that pass have printed")
  .action(lazily(() => import("./commands/test")))
  .hook("postAction", leaveAtOnce);

withRunOptions(
  sourceCommand("mark", "run a teacher's tests on each submission", [
    "<assignment>",
    "the file or package with the tests",
  ]),
)
  .argument("<submissions...>", "each a file, a package's folder or a zip")
  .option("--csv", "print the table as CSV")
  .option("--filter <text>", "run only the tests whose names contain this")
  .option("--include-ignored", "also run the tests marked #[ignore]")
  .option("--time-limit <seconds>", "for all the tests of one submission", wholeNumber, 60)
  .option("--jobs <count>", "how many submissions to mark at once (default: one for each core)", wholeNumber)
  .option("--base <url>", "where the playground is served, for the links", LOCAL_PLAYGROUND)
  .action(lazily(() => import("./commands/mark")));
program.command("mark-one", { hidden: true }).action(lazily(() => import("./commands/mark-one")));

provingCommand("prove", "prove that functions meet their //@ specifications and cannot panic")
  .option("--function <name>", "prove only this function, even if it has no specification")
  .action(lazily(() => import("./commands/prove")));
provingCommand("explore", "list a function's paths, each with its condition and a sample input")
  .argument("<function>", "the function's name, such as gcd or Account::withdraw")
  .option("--depth <count>", "the most decisions on one path (default: 8)", wholeNumber)
  .option("--line <number>", "ask whether this line can be reached", wholeNumber)
  .action(lazily(() => import("./commands/explore")));

sourceCommand("types", "print a file with its inferred types and elided lifetimes written out", [
  "<file>",
  FILE,
]).action(lazily(() => import("./commands/types")));

program
  .command("explain")
  .description("explain an error code, or list the codes that have a page")
  .argument("[code]", "such as E0382")
  .option("--example", "print only the program that has the error")
  .option("--json", "print the result as JSON")
  .action(lazily(() => import("./commands/explain")));

sourceCommand("link", "print a link that opens a program in the playground")
  .option("--base <url>", "where the playground is served", LOCAL_PLAYGROUND)
  .action(lazily(() => import("./commands/link")));

program
  .command("serve")
  .description("serve the playground on this computer only")
  .option("--port <number>", "the port, or 0 for any free one", wholeNumber, 8642)
  .action(lazily(() => import("./commands/serve")));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.misuse;
  } else if (error instanceof UsageError) {
    stderr.write(`error: ${error.message}\n`);
    process.exitCode = EXIT.misuse;
  } else {
    const details = error instanceof Error ? error.stack : String(error);
    stderr.write(`error: this is a bug in KRust, not in your program\n${details}\n`);
    process.exitCode = EXIT.bug;
  }
});
