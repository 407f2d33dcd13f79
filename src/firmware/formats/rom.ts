import { FirmwareError, LARGEST_FLASH, type Image } from '../image.ts';

const isByte = (word: string) => /^[\da-f]{2}$/i.test(word);
const wordsOf = (line: string) => line.split(/[;#]|\/\//, 1)[0].match(/\S+/g) ?? [];

/** Even a damaged line of bytes is mostly bytes, and a title is not. */
function isByteLine(words: string[]): boolean {
  return words.length > 0 && words.filter(isByte).length >= words.length * 0.75;
}

/** How far down the bytes may start, below a title. */
const MAX_TITLE_LINES = 40;

export function isRom(text: string): boolean {
  const lines = text
    .trimStart()
    .split('\n', 2 * MAX_TITLE_LINES)
    .map(wordsOf)
    .filter((words) => words.length > 0);
  const first = lines.findIndex(isByteLine);
  return (
    first >= 0 && first <= MAX_TITLE_LINES && lines.slice(first).filter(isByteLine).length >= (lines.length - first) / 2
  );
}

/** PSoC Designer's .rom: flash from address 0, as hexadecimal bytes with spaces between. */
export function readRom(text: string): Image {
  const flash: number[] = [];
  const lines = text.trimEnd().split('\n');
  lines.forEach((line, index) => {
    const words = wordsOf(line);
    if (flash.length === 0 && !isByteLine(words)) return;
    const bad = (cause: string) => new FirmwareError(`line ${index + 1}: ${cause}`);
    words.forEach((word, i) => {
      const isLast = index === lines.length - 1 && i === words.length - 1;
      if (isLast && /^[\da-f]$/i.test(word)) throw bad('the file is cut off in the middle of a byte.');
      if (!isByte(word)) throw bad(`"${word.slice(0, 20)}" is not a byte of two hexadecimal digits.`);
      if (flash.push(parseInt(word, 16)) > LARGEST_FLASH)
        throw bad(`the image is too large: no PSoC 1 has more than ${LARGEST_FLASH} bytes of flash.`);
    });
  });
  return { flash: Uint8Array.from(flash), format: 'rom', warnings: [] };
}
