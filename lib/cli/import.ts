import { open, readFile, rm } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Argument, Command, Option } from 'commander';
import type { ImportView, RowView } from '../../schemas/api/imports.ts';
import { ImportKind } from '../../schemas/items/import.ts';
import { type Api, apiClient } from '../api-client.ts';

interface Flags {
  apiUrl: string;
  token: string;
  dryRun?: boolean;
  station?: string;
  encoding?: string;
  dateOrder?: string;
  timeZone?: string;
  passwords?: string;
}

/** Lambda takes 6 MB, and the file travels as base64. */
const MAX_BYTES = 4 * 1024 * 1024;
const POLL_MS = 250;
const PROGRESS_ROWS = 500;

function queryOf(kind: ImportKind, { dryRun, station, encoding, dateOrder, timeZone }: Flags): URLSearchParams {
  const all = { kind, dry_run: dryRun, station_id: station, encoding, date_order: dateOrder, time_zone: timeZone };
  return new URLSearchParams(
    Object.entries(all).flatMap<[string, string]>(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
}

async function follow(api: Api, started: ImportView): Promise<ImportView> {
  let [view, shown] = [started, 0];
  while (view.status === 'RUNNING') {
    await sleep(POLL_MS);
    view = await api<ImportView>('GET', `/imports/${view.id}`);
    if (view.rows_done - shown < PROGRESS_ROWS) continue;
    shown = view.rows_done;
    console.error(`${shown} of ${view.rows} rows`);
  }
  return view;
}

async function printFailures(api: Api, id: string): Promise<void> {
  for (let cursor: string | null = ''; cursor !== null; ) {
    const path: string = `/imports/${id}/rows?outcome=failed&limit=100${cursor && `&cursor=${cursor}`}`;
    const page = await api<{ items: RowView[]; next_cursor: string | null }>('GET', path);
    for (const { row, errors } of page.items) {
      for (const { column, message } of errors) console.log(`Row ${row}${column ? `, ${column}` : ''}: ${message}`);
    }
    cursor = page.next_cursor;
  }
}

/** The server forgets the passwords only once they are on disk. */
async function savePasswords(api: Api, id: string, path: string): Promise<void> {
  const csv = await api<string>('GET', `/imports/${id}/passwords`);
  if (!csv.trim().includes('\n')) return;
  const file = await open(path, 'wx', 0o600);
  await file.writeFile(csv);
  await file.sync();
  await file.close();
  console.log(`The generated passwords are in ${path}, and nowhere else.`);
}

/** Finds out before anything is imported whether the passwords could be saved. */
async function requireCreatable(path: string): Promise<void> {
  await (await open(path, 'wx', 0o600)).close();
  await rm(path);
}

async function runImport(kind: ImportKind, file: string, flags: Flags): Promise<void> {
  const api = apiClient(flags.apiUrl.replace(/\/+$/, ''), flags.token);
  const bytes = await readFile(file);
  if (bytes.length > MAX_BYTES) throw new Error(`${file} is over 4 MB; split it`);
  const mayGenerate = kind === 'chargers' && !flags.dryRun;
  const passwordsPath = flags.passwords ?? `${basename(file, extname(file))}-passwords-${Date.now()}.csv`;
  if (mayGenerate) await requireCreatable(passwordsPath);

  const started = await api<ImportView>('POST', `/imports?${queryOf(kind, flags)}`, bytes);
  for (const warning of started.warnings) console.error(warning);
  if (mayGenerate) console.error(`If this is interrupted, the passwords are at GET /imports/${started.id}/passwords.`);
  const { id, counts } = await follow(api, started);
  if (mayGenerate) await savePasswords(api, id, passwordsPath);
  await printFailures(api, id);
  const { created, updated, unchanged, failed } = counts;
  const summary = `${created} created, ${updated} updated, ${unchanged} unchanged, ${failed} failed.`;
  console.log(flags.dryRun ? `Dry run, nothing written: ${summary}` : summary);
  await api('DELETE', `/imports/${id}`);
  if (failed) process.exitCode = 1;
}

export function importCommand(): Command {
  return new Command('import')
    .description('add or update chargers or tags from a CSV file')
    .addArgument(new Argument('<kind>').choices(ImportKind.options))
    .argument('<file>')
    .addOption(new Option('--api-url <url>', 'of the HTTP API').env('KILOWIRE_API_URL').makeOptionMandatory())
    .addOption(new Option('--token <token>', "an admin's API key").env('KILOWIRE_TOKEN').makeOptionMandatory())
    .option('--dry-run', 'say what would happen, and write nothing')
    .option('--station <id>', 'for chargers whose row names no station')
    .option('--encoding <name>', 'such as windows-1250, for a file that is neither UTF-8 nor UTF-16')
    .addOption(new Option('--date-order <order>', 'for dates such as 01/02/2030').choices(['dmy', 'mdy']))
    .option('--time-zone <name>', 'of new stations, and of dates with no offset (those are UTC by default)')
    .option('--passwords <file>', 'a new file for the generated passwords')
    .action(runImport);
}
