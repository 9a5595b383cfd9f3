/** Follows the headers of a client's WebSocket frames, whose sizes `ws` does not tell. Feed it every chunk of the socket. */
export function frameSizeWatcher(onFrame: (payloadBytes: number) => void): (chunk: Buffer) => void {
  let header: Buffer = Buffer.alloc(0);
  let toSkip = 0;
  return (chunk) => {
    let rest = header.length ? Buffer.concat([header, chunk]) : chunk;
    for (;;) {
      const skipped = Math.min(toSkip, rest.length);
      toSkip -= skipped;
      rest = rest.subarray(skipped);
      const short = (rest[1] ?? 0) & 0x7f;
      const headerBytes = 2 + (short === 126 ? 2 : short === 127 ? 8 : 0);
      if (rest.length < headerBytes) break;
      const payloadBytes = short < 126 ? short : short === 126 ? rest.readUInt16BE(2) : Number(rest.readBigUInt64BE(2));
      onFrame(payloadBytes);
      // A client's frames always have a four-byte mask.
      toSkip = headerBytes + 4 + payloadBytes;
    }
    header = Buffer.from(rest);
  };
}
