import * as v from 'valibot';
import { OPEN, Strength, railDrive, voltageDrive } from '../sim/drive.ts';
import type { Driver } from '../sim/driver.ts';
import { Periodic, SteadyPhase } from './signals/periodic.ts';
import { MOST_VOLTS, quantity, readHertz, readVolts, voltage } from './values.ts';

const DRIVES = 'low, high, open, a voltage such as 2.5V, or { sine: 1kHz, amplitude: 1V, offset: 2.5V }';

export const signalFrequency = quantity('frequency', 0.001, 10e6);

/** What an ideal source can do to a pin. */
export const pinDriveSchema = v.union(
  [
    v.picklist(['low', 'high', 'open']),
    quantity('voltage', -MOST_VOLTS, MOST_VOLTS, DRIVES),
    v.strictObject({ sine: signalFrequency, amplitude: voltage, offset: voltage }),
  ],
  `Expected ${DRIVES}.`,
);

export type PinDrive = v.InferOutput<typeof pinDriveSchema>;

export function applyPinDrive(driver: Driver, drive: PinDrive, now: number): void {
  if (typeof drive === 'object') {
    const phase = new SteadyPhase(now, readHertz(drive.sine));
    driver.generate(new Periodic('sine', phase, readVolts(drive.amplitude), readVolts(drive.offset)), Strength.Ideal);
  } else if (drive === 'open') driver.set(OPEN);
  else if (drive === 'low' || drive === 'high') driver.set(railDrive(Strength.Ideal, Number(drive === 'high')));
  else driver.set(voltageDrive(Strength.Ideal, readVolts(drive)));
}
