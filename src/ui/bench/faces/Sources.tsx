import { RotateCcw } from 'lucide-react';
import { SHAPES, generatedSignal } from '../../../bench/parts/generator.ts';
import { readHertz, readQuantity, readVolts } from '../../../bench/values.ts';
import { formatQuantity } from '../../../sim/format.ts';
import { toTicks } from '../../../sim/time.ts';
import { IconButton } from '../../controls/Button.tsx';
import { Select } from '../../controls/Select.tsx';
import { attempt } from '../../lab/notices.ts';
import { act, applyToBench } from '../section.ts';
import { Slider } from '../Slider.tsx';
import type { FaceProps } from './face.ts';

const inVolts = (volts: number): string => `${volts.toFixed(2)} V`;

export function SliderFace({ config: { id, voltage }, vdd }: FaceProps<'slider'>) {
  const volts = readVolts(voltage);
  return (
    <Slider
      label={id}
      value={volts}
      min={Math.min(volts, 0)}
      max={Math.max(volts, vdd)}
      step={0.01}
      text={inVolts}
      onChange={(value) => act(id, { type: 'slide', to: `${value}V` })}
    />
  );
}

export function PotentiometerFace({ config: { id, position }, view }: FaceProps<'potentiometer'>) {
  return (
    <div className="bench-row">
      <Slider
        label={id}
        value={Math.round(readQuantity(position, 'percent') * 1000) / 10}
        min={0}
        max={100}
        step={0.5}
        text={(percent) => `${percent.toFixed(1)} %`}
        onChange={(percent) => act(id, { type: 'slide', to: `${percent}%` })}
      />
      <span className="badge analog">{inVolts(view.volts)}</span>
    </div>
  );
}

const SKETCH = { width: 64, height: 20 };
const STEPS_PER_DECADE = 20;

/** A few cycles of the shape, whatever its frequency and size. */
function Sketch({ config }: Pick<FaceProps<'generator'>, 'config'>) {
  const frequency = config.shape === 'noise' ? '24Hz' : '2Hz';
  const sizes = { frequency, sweepTo: '10Hz', sweepTime: '1s', amplitude: '8V', offset: '0V' };
  const signal = generatedSignal({ ...config, ...sizes }, 0);
  const count = 2 * SKETCH.width;
  const points = Array.from({ length: count }, (_, i) => `${i / 2},${-signal.voltsAt(toTicks(i / count)).toFixed(1)}`);
  return (
    <svg className="bench-sketch" viewBox={`0 ${-SKETCH.height / 2} ${SKETCH.width} ${SKETCH.height}`} aria-hidden>
      <polyline points={points.join(' ')} />
    </svg>
  );
}

export function GeneratorFace({ config, vdd }: FaceProps<'generator'>) {
  const { id } = config;
  const change = (keys: Partial<typeof config>) =>
    attempt(applyToBench({ type: 'change-part', id, part: { ...config, ...keys } }));
  const hertz = readHertz(config.frequency);
  const step = Math.round(Math.log10(hertz) * STEPS_PER_DECADE);
  const frequencyAt = (steps: number) => formatQuantity(10 ** (steps / STEPS_PER_DECADE), 'Hz', 2);
  const sweepTime = formatQuantity(readQuantity(config.sweepTime, 'time'), 's');
  const sweep = `to ${formatQuantity(readHertz(config.sweepTo), 'Hz')} in ${sweepTime}`;
  const level = (key: 'amplitude' | 'offset', most: number) => (
    <Slider
      label={`${id} ${key}`}
      value={readVolts(config[key])}
      min={0}
      max={most}
      step={0.01}
      text={inVolts}
      onChange={(volts) => change({ [key]: `${volts}V` })}
    />
  );
  return (
    <div className="bench-settings">
      <Select
        aria-label={`${id} shape`}
        value={config.shape}
        options={SHAPES}
        onChange={(shape) => change({ shape })}
      />
      <span className="bench-row muted">
        <Sketch config={config} />
        {config.shape === 'sweep' && sweep}
      </span>
      <span>Frequency</span>
      <Slider
        label={`${id} frequency`}
        value={step}
        min={0}
        max={5 * STEPS_PER_DECADE}
        step={1}
        text={(steps) => (steps === step ? formatQuantity(hertz, 'Hz') : frequencyAt(steps))}
        onChange={(steps) => change({ frequency: frequencyAt(steps) })}
      />
      <span>Amplitude</span>
      {level('amplitude', vdd / 2)}
      <span>Offset</span>
      {level('offset', vdd)}
    </div>
  );
}

export function RecordingFace({ config: { id, file }, view }: FaceProps<'recording'>) {
  return (
    <div className="bench-row">
      <IconButton
        variant="plain"
        icon={RotateCcw}
        label={`Play ${id} from its start`}
        onClick={() => act(id, { type: 'play' })}
      />
      <span className="bench-progress">
        <span title={file}>
          {file}, {formatQuantity(view.length, 's', 3)}
        </span>
        <progress aria-label={`${id} played`} value={view.seconds} max={view.length || 1} />
      </span>
      <span className="badge analog">{inVolts(view.volts)}</span>
    </div>
  );
}
