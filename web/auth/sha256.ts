// Browsers withhold Web Crypto from plain HTTP, which is how a phone reaches the local cloud. FIPS 180-4.

const isPrime = (number: number): boolean =>
  Array.from({ length: number - 2 }, (_, index) => index + 2).every((divisor) => number % divisor);
const PRIMES = Array.from({ length: 310 }, (_, index) => index + 2).filter(isPrime);
const fractionBits = (number: number): number => ((number % 1) * 2 ** 32) >>> 0;
const INITIAL = PRIMES.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime)));
const CONSTANTS = PRIMES.map((prime) => fractionBits(Math.cbrt(prime)));

const rotate = (word: number, by: number): number => (word >>> by) | (word << (32 - by));

function scheduleOf(message: DataView, offset: number): number[] {
  const words = Array.from({ length: 16 }, (_, index) => message.getUint32(offset + index * 4));
  const back = (steps: number): number => words.at(-steps) ?? 0;
  while (words.length < 64) {
    const low = rotate(back(15), 7) ^ rotate(back(15), 18) ^ (back(15) >>> 3);
    const high = rotate(back(2), 17) ^ rotate(back(2), 19) ^ (back(2) >>> 10);
    words.push((back(16) + low + back(7) + high) | 0);
  }
  return words;
}

function round([a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0]: number[], word: number, at: number): number[] {
  const first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + (CONSTANTS[at] ?? 0) + word;
  const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
  return [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
}

export function sha256(bytes: Uint8Array): Uint8Array {
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set([...bytes, 0x80]);
  const message = new DataView(padded.buffer);
  message.setUint32(padded.length - 4, bytes.length * 8);
  let state = INITIAL;
  for (let offset = 0; offset < padded.length; offset += 64) {
    const mixed = scheduleOf(message, offset).reduce(round, state);
    state = state.map((word, index) => (word + (mixed[index] ?? 0)) | 0);
  }
  return Uint8Array.from(state.flatMap((word) => [word >>> 24, word >>> 16, word >>> 8, word]));
}
