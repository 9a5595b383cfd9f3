import { jsonrepair } from 'jsonrepair';
import type { Deviation } from '../../../schemas/items/journal.ts';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const STRING_OR_NUMBER = new RegExp(String.raw`${STRING}|-?\d[\d.eE+-]*`, 'g');
const STRING_OR_STRAY_COMMA = new RegExp(String.raw`${STRING}|(?<=[[{,]\s{0,20}),`, 'g');
const STRING_OR_STRUCTURE = new RegExp(String.raw`${STRING}|"|[[\]{},]`, 'g');
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for.
const CONTROL_BYTES = /[\u0000-\u0008\u000b\u000c\u000e-\u001f\u007f\ufeff]/g;
/** Deeper than any OCPP message, and shallow enough for everything that walks a payload. */
const MAX_DEPTH = 64;

function parse(text: string): unknown {
  // JSON.parse would round a SIM or card number that is sent without quotes.
  const exact = /\d{16}/.test(text)
    ? text.replace(STRING_OR_NUMBER, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token))
    : text;
  try {
    return JSON.parse(exact);
  } catch {
    return undefined;
  }
}

interface Structure {
  maxDepth: number;
  isOpen: boolean;
  /** Where the last whole member of the payload, or the last whole object inside one, ends. */
  lastWhole: number;
}

function scan(text: string): Structure {
  let [depth, maxDepth, lastWhole] = [0, 0, 0];
  for (const { 0: token, index } of text.matchAll(STRING_OR_STRUCTURE)) {
    if (token === '"') break;
    if (token === '[' || token === '{') maxDepth = Math.max(maxDepth, ++depth);
    if (token === ']' || token === '}') [depth, lastWhole] = [depth - 1, index + 1];
    if (token === ',' && depth <= 2) lastWhole = index;
  }
  return { maxDepth, isOpen: depth > 0, lastWhole };
}

function mend(text: string): unknown {
  try {
    return parse(jsonrepair(text.replace(STRING_OR_STRAY_COMMA, (token) => (token === ',' ? '' : token))));
  } catch {
    return undefined;
  }
}

/** Reads what is JSON or nearly so; `value` is undefined when it is neither. */
export function readJson(text: string): { value: unknown; deviations: Deviation[] } {
  const strict = parse(text);
  const mayBeDeep = text.length > 4096;
  if (strict !== undefined && (!mayBeDeep || scan(text).maxDepth <= MAX_DEPTH))
    return { value: strict, deviations: [] };

  const clean = text.replace(CONTROL_BYTES, '').trim();
  const deviations: Deviation[] = clean === text.trim() ? [] : [{ kind: 'control-bytes', path: '' }];
  const { maxDepth, isOpen, lastWhole } = scan(clean);
  if (maxDepth > MAX_DEPTH || !clean.startsWith('['))
    return { value: undefined, deviations: [{ kind: 'unreadable', path: '' }] };
  const cleaned = parse(clean);
  if (cleaned !== undefined) return { value: cleaned, deviations };

  // The last value of a frame that was cut off may be half a number, so it is dropped.
  const isCut = isOpen && !/\}\s*\]$/.test(clean);
  const value = mend(isCut ? clean.slice(0, lastWhole) : clean);
  deviations.push({ kind: value === undefined ? 'unreadable' : isCut ? 'truncated' : 'broken-json', path: '' });
  return { value, deviations };
}
