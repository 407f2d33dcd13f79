import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_PART } from '../../src/chip/catalog/parts.ts';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { fitImage } from '../../src/firmware/image.ts';
import { readImage } from '../../src/firmware/read-image.ts';

const read = (name) => readFileSync(join('tests/speed/loads', name), 'utf8');

/** Each load's flash. A NAME.rom in `folder` takes the place of our own source. */
export function loadImages(folder) {
  const imageOf = (name) => {
    const other = folder && join(folder, `${name}.rom`);
    if (other && existsSync(other)) return readImage(readFileSync(other), other);
    return assemble(read(`${name}.asm`), { part: DEFAULT_PART, include: read }).image;
  };
  return Object.fromEntries(
    ['cpu', 'pwm', 'busy', 'sleep'].map((name) => [name, [...fitImage(imageOf(name), DEFAULT_PART).flash]]),
  );
}
