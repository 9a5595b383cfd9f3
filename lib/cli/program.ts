import { Command } from 'commander';
import { importCommand } from './import.ts';
import { localCommand } from './local.ts';
import { reconcileCommand } from './reconcile.ts';

export async function run(argv: string[]): Promise<void> {
  const program = new Command('kilowire').description(
    'A serverless OCPP management system for electric-vehicle chargers',
  );
  const commands = [
    // In the order of --help.
    localCommand(),
    importCommand(),
    reconcileCommand(),
  ];
  for (const command of commands) program.addCommand(command);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    console.error(`kilowire: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
