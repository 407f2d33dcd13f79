import { fitImage } from '../../firmware/image.ts';
import type { Input } from '../../lab/machine.ts';
import { writeScenario } from '../../scenario/write.ts';
import { useBench } from '../bench/section.ts';
import { useLab } from '../lab/store.ts';
import { worker } from '../lab/worker.ts';
import { useWaveforms } from '../waveforms/section.ts';
import { useSession } from './state.ts';

/** The bench as it is now. */
export async function benchScenario(firmware: string): Promise<string> {
  const { parts, drives, supply, battery, celsius } = useBench.getState();
  const inputs = Object.entries(drives).map(([pin, drive]) => atPowerOn({ type: 'drive', pin, drive }));
  const conditions = { ...useSession.getState().oscillators, supply, battery, temperature: celsius };
  return writeScenario({ ...headOf(firmware), conditions, parts, inputs });
}

/** All that was done since time 0, and then a check of the outputs. */
export async function recordedScenario(firmware: string): Promise<string> {
  const { inputs, until, outputs } = await worker.recorded();
  return writeScenario({
    ...headOf(firmware),
    conditions: useSession.getState().oscillators,
    inputs: [...inputs, ...earlierFlashWrites()].sort((a, b) => a.time - b.time),
    until,
    closing: Object.keys(outputs).length > 0 ? [{ 'expect-pins': outputs }] : [],
  });
}

function headOf(firmware: string) {
  return { firmware, chip: useLab.getState().part.name, probes: useWaveforms.getState().signals };
}

function atPowerOn(input: Input) {
  return { time: 0, input };
}

/** The replay starts from the image, but this run started from the flash that earlier runs left. */
function earlierFlashWrites() {
  const { firmware, part } = useLab.getState();
  const { writtenAtPowerOn } = useSession.getState();
  if (!firmware || !writtenAtPowerOn) return [];
  const { flash } = fitImage(firmware.image, part);
  return [...writtenAtPowerOn.flash.subarray(0, flash.length)].flatMap((value, address) =>
    value === flash[address] ? [] : atPowerOn({ type: 'flash', address, value }),
  );
}
