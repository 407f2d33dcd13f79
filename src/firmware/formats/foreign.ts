// Tells what a file is when it is not PSoC 1 firmware, so that the message can say so.

const SIGNATURES: [start: string, what: string][] = [
  ['PK\x03\x04', 'a zip archive'],
  ['PK\x05\x06', 'an empty zip archive'],
  ['\x7fELF', 'an ELF program for another processor'],
  ['UF2\n', 'a UF2 image for another processor'],
  ['MZ\x90', 'a Windows program'],
  ['%PDF', 'a PDF document'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['GIF8', 'a picture'],
  ['RIFF', 'a sound or video file'],
  ['\x1f\x8b\x08', 'a gzip archive'],
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['Rar!', 'a RAR archive'],
  ['\xd0\xcf\x11\xe0', 'an Office document'],
];

export function foreignFile(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  return SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
}

/** What stands in place of a file after a download that went wrong. */
export function failedDownload(text: string): string | undefined {
  const start = text.trimStart().slice(0, 1000);
  if (start.startsWith('version https://git-lfs')) {
    return 'this is a Git LFS pointer, not the file itself. Fetch the file with "git lfs pull", or download it raw.';
  }
  if (start.startsWith('<') && /<(!doctype html|html|head|body)\b/i.test(start)) {
    return 'this is a saved web page (HTML), not the file itself. Download the raw file instead.';
  }
  return undefined;
}

/** Knows other processors by their vector tables, none of which makes sense as M8C code. */
export function foreignProcessor(flash: Uint8Array): string | undefined {
  if (flash.length < 16) return undefined;
  const view = new DataView(flash.buffer, flash.byteOffset, flash.length);
  const words = (count: number, step: number) =>
    Array.from({ length: count }, (_, i) => view.getUint16(i * step, true));
  const [stack, reset, fault] = [0, 4, 12].map((at) => view.getUint32(at, true));
  if (
    stack % 4 === 0 &&
    stack >= 0x10000000 &&
    stack < 0x20100000 &&
    reset % 2 === 1 &&
    Math.abs(reset - fault) < 0x100000
  ) {
    return 'an ARM Cortex-M chip, such as a PSoC 4 or 5';
  }
  if (words(4, 4).every((word) => word === 0x940c) || words(4, 2).every((word) => word >> 12 === 0xc)) return 'an AVR';
  if (flash[0] === 0x02 && view.getUint16(1) < flash.length) return 'an 8051, such as a PSoC 3';
  const highBytes = flash.subarray(0, 256).filter((_, i) => i % 2 === 1);
  const gotos = highBytes.filter((byte) => byte >> 3 === 0b101).length;
  if (
    highBytes.length >= 32 &&
    gotos > 0 &&
    flash[0] >> 4 !== 0x8 &&
    flash[0] !== 0x7d &&
    highBytes.every((byte) => byte <= 0x3f)
  )
    return 'a PIC';
  return undefined;
}
