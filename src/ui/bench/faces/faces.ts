import type { ComponentType } from 'react';
import type { PartType } from '../../../bench/catalog.ts';
import { I2cConsole, SpiConsole, SerialFace } from './Consoles.tsx';
import { ButtonFace, EncoderFace, PadFace, SwitchFace } from './Controls.tsx';
import type { FaceProps } from './face.ts';
import { LedFace, SevenSegmentFace, VoltmeterFace } from './Indicators.tsx';
import { LcdFace } from './LcdFace.tsx';
import { MemoryFace } from './MemoryFace.tsx';
import { GeneratorFace, PotentiometerFace, RecordingFace, SliderFace } from './Sources.tsx';
import { SymbolFace } from './SymbolFace.tsx';
import './faces.css';

/** A wide face has a row to itself, below the part's name. A small one stands before the name. */
export const FACES: { [Type in PartType]: { Face: ComponentType<FaceProps<Type>>; wide?: boolean } } = {
  led: { Face: LedFace },
  'seven-segment': { Face: SevenSegmentFace, wide: true },
  lcd: { Face: LcdFace, wide: true },
  button: { Face: ButtonFace },
  switch: { Face: SwitchFace },
  encoder: { Face: EncoderFace, wide: true },
  clock: { Face: SymbolFace },
  serial: { Face: SerialFace, wide: true },
  'i2c-master': { Face: I2cConsole, wide: true },
  'i2c-memory': { Face: MemoryFace, wide: true },
  'spi-master': { Face: SpiConsole, wide: true },
  'spi-memory': { Face: MemoryFace, wide: true },
  slider: { Face: SliderFace, wide: true },
  potentiometer: { Face: PotentiometerFace, wide: true },
  generator: { Face: GeneratorFace, wide: true },
  recording: { Face: RecordingFace, wide: true },
  voltmeter: { Face: VoltmeterFace, wide: true },
  pad: { Face: PadFace },
  'pull-up': { Face: SymbolFace },
  'pull-down': { Face: SymbolFace },
  resistor: { Face: SymbolFace },
  capacitor: { Face: SymbolFace },
  wire: { Face: SymbolFace },
};
