import { Unzlib, strToU8, zlibSync } from 'fflate';
import { fromBase64, toBase64 } from './base64.ts';
import { encodeLab, LINK_PREFIX, MOST_LAB_BYTES, parseLab, type SavedLab } from './lab-file.ts';

/** Firefox takes no longer address. */
export const MOST_LINK_CHARACTERS = 1_000_000;
/** Deflate expands a thousandfold at most, so too large a lab is caught within a few megabytes. */
const STEP_BYTES = 4096;

/** A URL's fragment that carries the whole lab. Browsers never send a fragment to the server. */
export function fragmentOf(lab: SavedLab): string {
  const packed = zlibSync(strToU8(JSON.stringify(encodeLab(lab))));
  return LINK_PREFIX + toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function labInFragment(fragment: string): SavedLab {
  const chunks: string[] = [];
  const decoder = new TextDecoder();
  let size = 0;
  const inflater = new Unzlib((chunk) => {
    size += chunk.length;
    chunks.push(decoder.decode(chunk, { stream: true }));
  });
  try {
    const packed = fromBase64(fragment.slice(LINK_PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    for (let at = 0; at < packed.length && size <= MOST_LAB_BYTES; at += STEP_BYTES)
      inflater.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  } catch {
    throw new Error('It is cut off or damaged. Mail and chat programs may shorten long links.');
  }
  if (size > MOST_LAB_BYTES) throw new Error(`It expands to more than the limit of ${MOST_LAB_BYTES >> 20} MB.`);
  return parseLab(chunks.join(''));
}
