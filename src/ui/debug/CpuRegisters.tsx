import { CARRY, GIE, XIO, ZERO } from '../../chip/core/processor-state.ts';
import { HexInput } from '../controls/HexInput.tsx';
import { attempt } from '../lab/notices.ts';
import { worker } from '../lab/worker.ts';
import { useCpu, type View } from './cpu.ts';

const REGISTERS = ['pc', 'a', 'x', 'sp', 'f'] as const;
const FLAGS = [
  { name: 'XIO', mask: XIO, meaning: 'Register bank 1' },
  { name: 'C', mask: CARRY, meaning: 'Carry' },
  { name: 'Z', mask: ZERO, meaning: 'Zero' },
  { name: 'GIE', mask: GIE, meaning: 'Interrupts enabled' },
];

export function CpuRegisters({ view: { registers, moving, mode } }: { view: View }) {
  const before = useCpu((cpu) => cpu.before?.registers);
  const write = (register: (typeof REGISTERS)[number], value: number) =>
    attempt(worker.apply({ type: 'cpu', register, value }));
  return (
    <div className="debug-registers">
      <div>
        {REGISTERS.map((name) => (
          <span key={name}>
            <span className="caption">{name}</span>
            <HexInput
              label={name.toUpperCase()}
              value={registers[name]}
              digits={name === 'pc' ? 4 : 2}
              changed={!moving && before && before[name] !== registers[name]}
              onCommit={(value) => write(name, value)}
            />
          </span>
        ))}
      </div>
      <div>
        {FLAGS.map(({ name, mask, meaning }) => (
          <label key={name} title={meaning}>
            <input
              type="checkbox"
              checked={(registers.f & mask) !== 0}
              onChange={() => write('f', registers.f ^ mask)}
            />
            {name}
          </label>
        ))}
        <span className="muted">{mode === 'running' ? 'awake' : mode}</span>
      </div>
    </div>
  );
}
