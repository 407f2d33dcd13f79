const CTRL_Z = '\x1a';
/** Enough of a file to tell its encoding. */
const SAMPLE_BYTES = 4096;

/** Decodes a user's text file, whatever wrote it. Lines end in LF afterwards. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  const end = text.indexOf(CTRL_Z);
  // Joined files have a byte-order mark at the start of each part.
  return (end < 0 ? text : text.slice(0, end)).replace(/\r\r\n|\r\n?/g, '\n').replace(/^\uFEFF+/gm, '');
}

function decode(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes.subarray(0, bytes.length & ~1));
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder('utf-8', { fatal: !hasMark }).decode(bytes);
  } catch {
    // Without `stream`, some versions of Node take this encoding for Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, it shows in the zero half of every ASCII character.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 4 || Math.min(even, odd) > sample.length / 40) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Whether a file is text at all, going by its control characters. */
export function looksLikeText(bytes: Uint8Array): boolean {
  // Unused flash is 30h, which reads as "0" and would drown out the rest.
  const codes = Array.from(decode(bytes.subarray(0, SAMPLE_BYTES)).replaceAll('0', ''), (character) =>
    character.charCodeAt(0),
  );
  const isControl = (code: number) => code < 0x09 || (code > 0x0d && code < 0x1a) || (code >= 0x7f && code < 0xa0);
  return codes.filter(isControl).length <= codes.length / 50;
}
