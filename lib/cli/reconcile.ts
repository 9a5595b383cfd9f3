import { Command, Option } from 'commander';
import { apiClient } from '../api-client.ts';
import { type Reconciliation, reconcile } from '../reconcile/reconcile.ts';

const EXIT = { agrees: 0, disagrees: 1, unchecked: 2 };

interface Options {
  url: string;
  token: string;
  json?: boolean;
}

function describe({ ok, wallets, entries, transactions, discrepancies }: Reconciliation): string {
  return [
    ...discrepancies.map(({ user_id, detail }) => `User ${user_id}: ${detail}`),
    `Checked ${wallets} wallets, ${entries} ledger entries and ${transactions} transactions.`,
    ok ? 'They agree.' : `Discrepancies: ${discrepancies.length}.`,
  ].join('\n');
}

async function run({ url, token, json }: Options): Promise<void> {
  try {
    const result = await reconcile(apiClient(url.replace(/\/+$/, ''), token));
    console.log(json ? JSON.stringify(result) : describe(result));
    process.exitCode = result.ok ? EXIT.agrees : EXIT.disagrees;
  } catch (error) {
    console.error(`kilowire: could not reconcile at ${url}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = EXIT.unchecked;
  }
}

export function reconcileCommand(): Command {
  return (
    new Command('reconcile')
      .description('check that each balance equals its ledger and each completed transaction was debited once')
      .requiredOption('--url <url>', "the API's address, ending in /api")
      .addOption(new Option('--token <token>', 'of an admin or a viewer').env('KILOWIRE_TOKEN').makeOptionMandatory())
      .option('--json', 'print the result as one line of JSON')
      .addHelpText('after', '\nExit codes: 0 the books agree, 1 they do not, 2 they could not be checked.')
      // A mistyped option must not read as a discrepancy.
      .exitOverride(({ exitCode }) => process.exit(exitCode && EXIT.unchecked))
      .action(run)
  );
}
