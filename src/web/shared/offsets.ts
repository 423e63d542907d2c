/** Converts the engine's offsets into `text`, which count bytes of UTF-8, to JavaScript's. */
export function indexByByte(text: string): (byte: number) => number {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length === text.length) {
    return (byte) => Math.min(byte, text.length);
  }
  const indices = new Uint32Array(bytes.length + 1);
  let index = 0;
  bytes.forEach((byte, at) => {
    indices[at] = index;
    const startsCharacter = (byte & 0xc0) !== 0x80;
    index += startsCharacter ? (byte >= 0xf0 ? 2 : 1) : 0;
  });
  indices[bytes.length] = index;
  return (byte) => indices[byte] ?? text.length;
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}
