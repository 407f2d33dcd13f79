import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { description, version } from '../../package.json';
import { nearest } from '../scenario/nearest.ts';
import { EXIT, printError } from './terminal.ts';

const FIRMWARE = "a .hex, .rom or .bin image, an .asm source, or a project's folder or zip";
const CHIP = ['--chip <part>', 'the part number, such as CY8C28445 (default: worked out from the firmware)'] as const;
const VCD = ['--vcd <out>', 'record the signals in a VCD file'] as const;
const SIGNALS = ['--signals <a,b>', 'what to record (default: every pin and block output)', names] as const;
const JSON_OUTPUT = ['--json', 'print the result as JSON'] as const;

/** `entry` is the built program, which lies in dist/node. Each command loads only the code that it needs. */
export async function main(entry: URL): Promise<void> {
  const program = new Command('psoc-lab')
    .description(`${description}.\nWith no command, serves the lab to a browser on this machine.`)
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(true)
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', '\nExit status: 0 all is well, 1 an expectation failed, 2 bad input or usage.')
    .argument('[firmware]', 'a file for the page to open, and to open again whenever it is rebuilt')
    .option('--port <number>', 'the port to serve on, or 0 for any (default: 8028, or the next free)', whole(0, 65535))
    .action(async (firmware, options) =>
      (await import('./commands/serve.ts')).serve(fileURLToPath(new URL('../web', entry)), firmware, options),
    );

  program
    .command('test')
    .description('run scenarios and check their expectations')
    .argument('<scenario...>', 'scenario files, or folders of them')
    .option('--firmware <file>', "use this firmware in place of each scenario's own")
    .option(...VCD)
    .option(...SIGNALS)
    .option('--junit <out>', 'write the results as JUnit XML')
    .option('--jobs <number>', 'how many to run at once (default: one for each core)', whole(1, 256))
    .option(...JSON_OUTPUT)
    .action(async (paths, options) => (await import('./commands/test.ts')).test(entry, paths, options));

  program
    .command('run')
    .description('run firmware for a time, with its serial output on standard output')
    .argument('<firmware>', FIRMWARE)
    .requiredOption('--for <time>', 'how long to simulate, such as 2s or 500ms')
    .option(...CHIP)
    .option('--bench <scenario>', "wire up this scenario's parts; its steps are not run")
    .option(...VCD)
    .option(...SIGNALS)
    .option(...JSON_OUTPUT)
    .action(async (firmware, options) => (await import('./commands/run.ts')).run(firmware, options));

  program
    .command('info')
    .description("show an image's format, chip, size and checksum")
    .argument('<firmware>', FIRMWARE)
    .option(...CHIP)
    .option(...JSON_OUTPUT)
    .action(async (firmware, options) => (await import('./commands/info.ts')).info(firmware, options));

  program
    .command('asm')
    .description("assemble a source into a .hex in PSoC Designer's layout")
    .argument('<source>', 'an .asm file, or a folder of them')
    .requiredOption('-o, --output <out>', 'the .hex file to write')
    .option(...CHIP)
    .action(async (source, options) => (await import('./commands/asm.ts')).asm(source, options));

  program
    .command('disasm')
    .description('print an image as source that assembles back to the same bytes')
    .argument('<firmware>', FIRMWARE)
    .option(...CHIP)
    .action(async (firmware, options) => (await import('./commands/disasm.ts')).disasm(firmware, options));

  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    checkCommand(program, process.argv[2]);
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) printError((error as Error).message);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT.badInput;
  }
}

/** A mistyped command would be taken for FIRMWARE, and its own arguments would get the blame. */
function checkCommand(program: Command, word = ''): void {
  const commands = ['help', ...program.commands.map((command) => command.name())];
  if (/^[a-z]+$/i.test(word) && !commands.includes(word) && !existsSync(word))
    throw new Error(`"${word}" is neither a command nor a file. The nearest command is "${nearest(word, commands)}".`);
}

function names(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function whole(low: number, high: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${low} to ${high}.`);
  };
}
