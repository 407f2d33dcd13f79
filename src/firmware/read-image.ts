import { addressText } from './address-text.ts';
import { traceFromReset } from './code-flow.ts';
import { failedDownload, foreignFile, foreignProcessor } from './formats/foreign.ts';
import { isIntelHex, readIntelHex } from './formats/intel-hex.ts';
import { isRom, readRom } from './formats/rom.ts';
import { FirmwareError, LARGEST_FLASH, type Image } from './image.ts';
import { instructionAt } from './instruction.ts';
import { checkSize } from './limits.ts';
import { decodeText, looksLikeText } from './text.ts';

/** Reads a .hex, a .rom or a raw binary, telling which by the contents. */
export function readImage(bytes: Uint8Array, fileName: string): Image {
  checkSize(fileName, bytes.length);
  try {
    const image = parse(bytes, fileName);
    // Only PSoC Designer writes a checksum area.
    const processor = image.storedChecksum === undefined && foreignProcessor(image.flash);
    if (processor) throw new FirmwareError(`this is not a PSoC 1 image: it looks like firmware for ${processor}.`);
    if (image.format !== 'hex') warnIfCutOff(image);
    return image;
  } catch (error) {
    if (!(error instanceof FirmwareError)) throw error;
    throw new FirmwareError(`${fileName}${error.message.startsWith('line ') ? ',' : ':'} ${error.message}`);
  }
}

/** Whether the file is a .hex or a .rom, whatever its name says. It may still be damaged. */
export function isTextImage(bytes: Uint8Array): boolean {
  const start = decodeText(bytes.subarray(0, 16_384));
  return isIntelHex(start) || isRom(start);
}

function parse(bytes: Uint8Array, fileName: string): Image {
  const what = foreignFile(bytes);
  if (what) throw new FirmwareError(`this is ${what}, not a PSoC 1 image.`);
  const text = decodeText(bytes);
  const failure = failedDownload(text);
  if (failure) throw new FirmwareError(failure);
  if (isIntelHex(text)) return readIntelHex(text);
  if (isRom(text)) return readRom(text);

  const isText = looksLikeText(bytes);
  if (isText && text.trim() === '') throw new FirmwareError('the file is empty.');
  if (/^S[0-3][\da-f]{8}/im.test(text))
    throw new FirmwareError('this is a Motorola S-record file, not a PSoC 1 image.');
  const startsWithJump = instructionAt(bytes, 0).opcode.mnemonic.endsWith('JMP');
  const isBinary = isText ? bytes[0] === 0x80 : startsWithJump || /\.bin$/i.test(fileName) || foreignProcessor(bytes);
  if (!isBinary) {
    throw new FirmwareError(
      `this is not a PSoC 1 image: it is ${isText ? 'text, but neither Intel HEX nor a .rom' : 'binary data that does not start with a jump'}.`,
    );
  }
  if (bytes.length > LARGEST_FLASH && !foreignProcessor(bytes)) {
    throw new FirmwareError(
      `the image is too large: it has ${bytes.length} bytes, and no PSoC 1 has more than ${LARGEST_FLASH}.`,
    );
  }
  return { flash: Uint8Array.from(bytes), format: 'bin', warnings: [] };
}

/** A .rom or a binary has no end mark, so only its code can tell that some of it is missing. */
function warnIfCutOff({ flash, warnings }: Image): void {
  const from = traceFromReset(flash).findIndex(
    (banks, at) => banks !== 0 && (instructionAt(flash, at).target ?? 0) > flash.length,
  );
  if (from < 0) return;
  const target = addressText(instructionAt(flash, from).target!);
  warnings.push(
    `The file may be cut off: it ends at ${addressText(flash.length)}, but the code at ${addressText(from)} goes to ${target}.`,
  );
}
