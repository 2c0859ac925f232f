/** Text to base64url of zlib, and back. zlib's checksum is what shows that a link was damaged or cut short. */

/** The text would be longer than was allowed. */
export class Overflow extends Error {}

/** zlib inflates at most a thousandfold, so a piece this small cannot fill the memory before it is counted. */
const PIECE = 4096;

function streamOf(bytes: Uint8Array<ArrayBuffer>, piece: number): ReadableStream<BufferSource> {
  let from = 0;
  return new ReadableStream({
    pull(controller) {
      if (from >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(from, (from += piece)));
    },
  });
}

async function drain(
  stream: ReadableStream<Uint8Array>,
  decode: (bytes: Uint8Array) => string,
  maxBytes = Infinity,
): Promise<string> {
  const reader = stream.getReader();
  let [result, size] = ["", 0];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > maxBytes) {
      await reader.cancel();
      throw new Overflow();
    }
    result += decode(part.value);
  }
  return result;
}

export async function pack(content: string): Promise<string> {
  const bytes = streamOf(new TextEncoder().encode(content), 64 * PIECE);
  const binary = await drain(bytes.pipeThrough(new CompressionStream("deflate")), (part) =>
    Array.from(part, (byte) => String.fromCharCode(byte)).join(""),
  );
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Fails if `packed` is not whole, and with `Overflow` if it holds more than `maxBytes`. */
export async function unpack(packed: string, maxBytes: number): Promise<string> {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
  const decoder = new TextDecoder();
  return drain(
    streamOf(bytes, PIECE).pipeThrough(new DecompressionStream("deflate")),
    (part) => decoder.decode(part, { stream: true }),
    maxBytes,
  );
}
