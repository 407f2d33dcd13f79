import type { BlockKind } from '../block-config.ts';
import { BlockFunction } from './block-function.ts';
import { Counter } from './counter.ts';
import { CrcPrs } from './crc-prs.ts';
import { DeadBand } from './dead-band.ts';
import { Dsm } from './dsm.ts';
import { PwmDeadBand } from './pwm-dead-band.ts';
import { SpiMaster } from './spi-master.ts';
import { SpiSlave } from './spi-slave.ts';
import { Timer } from './timer.ts';
import { UartReceiver } from './uart-receiver.ts';
import { UartTransmitter } from './uart-transmitter.ts';

export const FUNCTIONS: Record<BlockKind, typeof BlockFunction> = {
  timer: Timer,
  counter: Counter,
  crcprs: CrcPrs,
  pwmdbl: PwmDeadBand,
  'dead band': DeadBand,
  'uart rx': UartReceiver,
  'uart tx': UartTransmitter,
  'spi master': SpiMaster,
  'spi slave': SpiSlave,
  dsm: Dsm,
  none: BlockFunction,
};
