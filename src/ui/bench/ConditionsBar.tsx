import type { Conditions } from '../../../workers/api/bench.ts';
import { Select } from '../controls/Select.tsx';
import { attempt } from '../lab/notices.ts';
import { applyToBench } from './section.ts';
import { Slider } from './Slider.tsx';

const SOURCES = { Vdd: { battery: false, usual: 5, most: 5.5 }, Battery: { battery: true, usual: 1.5, most: 3.3 } };

export function ConditionsBar({ supply, battery, celsius }: Conditions) {
  const source = battery ? 'Battery' : 'Vdd';
  return (
    <section className="bench-settings bench-conditions" aria-label="Supply and temperature">
      <Select
        aria-label="Supply"
        title="A battery feeds the chip's switch-mode pump"
        value={source}
        options={['Vdd', 'Battery'] as const}
        onChange={(name) =>
          attempt(applyToBench({ type: 'supply', volts: SOURCES[name].usual, battery: SOURCES[name].battery }))
        }
      />
      <Slider
        key={source}
        label={source}
        value={supply}
        min={0}
        max={SOURCES[source].most}
        step={0.05}
        text={(volts) => `${volts.toFixed(2)} V`}
        onChange={(volts) => attempt(applyToBench({ type: 'supply', volts, battery }))}
      />
      <span>Die</span>
      <Slider
        label="Die temperature"
        value={celsius}
        min={-40}
        max={125}
        step={1}
        text={(value) => `${value} °C`}
        onChange={(value) => attempt(applyToBench({ type: 'temperature', celsius: value }))}
      />
    </section>
  );
}
