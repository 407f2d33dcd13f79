import { SquareTerminal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { I2cOutcome } from '../../../bench/parts/i2c-master.ts';
import { writeBytes } from '../../../bench/values.ts';
import { grouped } from '../../../lab/explain/words.ts';
import { hex } from '../../../sim/format.ts';
import { Button } from '../../controls/Button.tsx';
import { Field } from '../../controls/Field.tsx';
import { showPanel } from '../../lab/panels.ts';
import { act } from '../section.ts';
import type { FaceProps } from './face.ts';

/** The addresses that the I2C specification does not reserve. */
const DEVICE_ADDRESSES = Array.from({ length: 0x70 }, (_, index) => 0x08 + index);
const BYTES_PATTERN = String.raw`\s*([0-9A-Fa-f]{2}\s*)*`;

function BytesField({
  value,
  required,
  onChange,
}: {
  value: string;
  required?: boolean;
  onChange: (bytes: string) => void;
}) {
  return (
    <Field label="Write (hex)">
      <input
        className="mono"
        value={value}
        required={required}
        pattern={BYTES_PATTERN}
        title="Hex pairs, such as 00 5A"
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
      />
    </Field>
  );
}

function Console({
  id,
  lines,
  busy,
  onSend,
  children,
}: {
  id: string;
  lines: string[];
  busy: boolean;
  onSend: () => void;
  children: ReactNode;
}) {
  return (
    <>
      <form
        className="bench-console"
        onSubmit={(event) => {
          event.preventDefault();
          onSend();
        }}
      >
        {children}
      </form>
      {(busy || lines.length > 0) && (
        <pre className="bench-log" role="log" aria-label={`Transfers of ${id}, newest first`} tabIndex={0}>
          {[...lines, ...(busy ? ['…'] : [])].toReversed().join('\n')}
        </pre>
      )}
    </>
  );
}

function describe({ address, write, acknowledged, accepted, read, failure }: I2cOutcome): string {
  const name = `${hex(address)}h`;
  if (failure !== null || !acknowledged) return `${name}: ${failure ?? 'no answer'}`;
  const steps = [
    write?.length && `wrote ${writeBytes(write.slice(0, accepted + 1))}${accepted < write.length ? ' (refused)' : ''}`,
    read.length && `read ${writeBytes(read)}`,
  ];
  return `${name}: ${steps.filter(Boolean).join(', ') || 'answers'}`;
}

export function I2cConsole({ config: { id }, view }: FaceProps<'i2c-master'>) {
  const [typedAddress, setAddress] = useState<string | null>(null);
  const [write, setWrite] = useState('');
  const [read, setRead] = useState('1');
  const { outcomes } = view;
  const address = typedAddress ?? hex(outcomes.findLast(({ acknowledged }) => acknowledged)?.address ?? 0x50);
  // The silent addresses of a scan are left out, unless there is nothing else to tell.
  const told = outcomes.filter(
    (outcome) => outcome.acknowledged || outcome.failure || outcome.count > 0 || outcome.write?.length,
  );
  const lines = told.length === 0 && outcomes.length > 0 && !view.busy ? ['No answer'] : told.map(describe);
  const send = () =>
    act(id, { type: 'i2c', address: parseInt(address, 16), write: write.trim() || undefined, read: Number(read) });
  const scan = () => {
    setAddress(null);
    act(id, ...DEVICE_ADDRESSES.map((each) => ({ type: 'i2c' as const, address: each })));
  };
  return (
    <Console id={id} lines={lines} busy={view.busy} onSend={send}>
      <Field label="Address">
        <input
          className="mono narrow"
          value={address}
          required
          pattern="[0-7]?[0-9A-Fa-f]"
          title="Seven bits in hex, from 00 to 7F"
          onChange={({ target }) => setAddress(target.value)}
        />
      </Field>
      <BytesField value={write} onChange={setWrite} />
      <Field label="Read">
        <input
          className="mono narrow"
          value={read}
          pattern="\d{0,3}"
          title="How many bytes"
          onChange={({ target }) => setRead(target.value)}
        />
      </Field>
      <Button type="submit">Send</Button>
      <Button title="Call every address, to see which answer" disabled={view.busy} onClick={scan}>
        Scan
      </Button>
    </Console>
  );
}

export function SpiConsole({ config: { id }, view }: FaceProps<'spi-master'>) {
  const [write, setWrite] = useState('');
  const lines = view.outcomes.map(
    (outcome) =>
      `sent ${writeBytes(outcome.write)}${outcome.read.length > 0 ? `, got ${writeBytes(outcome.read)}` : ''}`,
  );
  return (
    <Console id={id} lines={lines} busy={view.busy} onSend={() => act(id, { type: 'spi', write })}>
      <BytesField value={write} required onChange={setWrite} />
      <Button type="submit">Send</Button>
    </Console>
  );
}

export function SerialFace({ config, view }: FaceProps<'serial'>) {
  return (
    <div className="bench-row">
      <span className="spacer">
        {grouped(config.baud)} baud
        <span className="muted">
          , {view.received} in, {view.sent} out
        </span>{' '}
        {view.dropped > 0 && <span className="badge warning">{view.dropped} dropped</span>}
      </span>
      <Button icon={SquareTerminal} onClick={() => showPanel('serial')}>
        Show
      </Button>
    </div>
  );
}
