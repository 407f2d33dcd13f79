import type { DebugInfo } from '../debug-info.ts';
import type { Image } from '../image.ts';

export interface TextFile {
  path: string;
  text: string;
}

/** All that is needed to assemble a program again. */
export interface FirmwareSource extends TextFile {
  /** The files that it may include. */
  includes?: TextFile[];
  /** The other source files that are linked with it. */
  modules?: TextFile[];
}

/** An image with all that the user's files tell about it. Plain data. */
export interface Firmware {
  name: string;
  image: Image;
  part: string;
  chipEvidence: string[];
  debug?: DebugInfo;
  /** Present when the lab assembled it. */
  source?: FirmwareSource;
  /** The image's warnings, and those about the other files. */
  warnings: string[];
  /** The path of the file that was opened, when the files hold several programs, and those of the others. */
  choice?: { opened: string; others: string[] };
}
