import { useState } from 'react';
import {
  decoderId,
  type DecoderSettings,
  type SpiSettings,
  type UartSettings,
} from '../../lab/recording/decoders/decoder.ts';
import type { Lane } from '../../lab/recording/lanes.ts';
import { Field } from '../controls/Field.tsx';
import { Select } from '../controls/Select.tsx';
import { FormDialog } from './FormDialog.tsx';
import { setDecoder, signalLanes, unsetDecoder } from './lane-actions.ts';
import { BAUD_LIMITS, MOST_SPI_BITS } from './section.ts';
import { useCatalog } from './use-catalog.ts';
import { useAnswers } from './view.ts';

type Protocol = DecoderSettings['protocol'];

const PROTOCOLS = (['uart', 'spi', 'i2c'] as const).map((value) => ({ value, label: value.toUpperCase() }));
const SPI_MODES = [0, 1, 2, 3].map((mode) => ({ value: mode, label: `${mode} (CPOL ${mode >> 1}, CPHA ${mode & 1})` }));

/** The chip's own set-up of that protocol if it has one, on the given line if possible; otherwise a common one. */
function likelySettings(protocol: Protocol | undefined, line: string | undefined): DecoderSettings {
  const known = useAnswers
    .getState()
    .survey?.decoders.filter((found) => found.protocol === (protocol ?? found.protocol));
  const match = known?.find((found) => !line || decoderId(found).endsWith(` ${line}`));
  if (match) return match;
  const nets = signalLanes().flatMap(({ id, kind }) => (kind === 'net' && id !== line ? id : []));
  const [data = 'P1[0]', clock = 'P1[1]'] = line ? [line, ...nets] : nets;
  if (protocol === 'i2c') return { protocol, sda: data, scl: clock };
  if (protocol === 'spi') return { protocol, data, clock, mode: 0, lsbFirst: false, bits: 8 };
  return { protocol: 'uart', line: data, baud: 9600, parity: 'none', inverted: false };
}

/** Changes a decoder's lane, or makes a decoder for a net's lane or for any line. */
export function DecoderDialog({ lane }: { lane?: Lane }) {
  const edited = lane?.kind === 'decoder' ? lane : undefined;
  const line = edited ? undefined : lane?.id;
  const [settings, setSettings] = useState(() => edited?.settings ?? likelySettings(undefined, line));
  const onChip = useAnswers(({ survey }) => survey?.decoders.some((found) => decoderId(found) === edited?.id) ?? false);
  const nets = useCatalog().flatMap(({ logic, ids }) => (logic ? ids : []));
  const change = (changes: object) => setSettings({ ...settings, ...changes });

  const netField = (label: string, key: string, value: string) => (
    <Field label={label}>
      <Select value={value} options={nets} onChange={(net) => change({ [key]: net })} />
    </Field>
  );
  return (
    <FormDialog
      title="Decoder"
      submit={edited ? 'Apply' : 'Add'}
      onSubmit={() => setDecoder(settings, edited?.id)}
      alternative={onChip && edited?.byHand && { label: 'Follow the chip', run: () => unsetDecoder(edited.id) }}
      note="The chip's UART, SPI and I2C blocks get decoders by themselves. Set one here for a protocol that firmware or the bench makes."
    >
      <Field label="Protocol">
        <Select
          value={settings.protocol}
          options={PROTOCOLS}
          onChange={(protocol) => setSettings(likelySettings(protocol, line))}
        />
      </Field>
      {settings.protocol === 'uart' && (
        <>
          {netField('Line', 'line', settings.line)}
          <UartFields settings={settings} change={change} />
        </>
      )}
      {settings.protocol === 'spi' && (
        <>
          {netField('Data', 'data', settings.data)}
          {netField('Clock', 'clock', settings.clock)}
          <SpiFields settings={settings} change={change} nets={nets} />
        </>
      )}
      {settings.protocol === 'i2c' && (
        <>
          {netField('SDA', 'sda', settings.sda)}
          {netField('SCL', 'scl', settings.scl)}
        </>
      )}
    </FormDialog>
  );
}

interface FieldsProps<T> {
  settings: T;
  change: (changes: Partial<T>) => void;
}

function UartFields({ settings, change }: FieldsProps<UartSettings>) {
  return (
    <>
      <Field label="Baud rate">
        <input
          type="number"
          required
          step="any"
          min={BAUD_LIMITS.least}
          max={BAUD_LIMITS.most}
          value={Number.isNaN(settings.baud) ? '' : settings.baud}
          onChange={(event) => change({ baud: event.target.valueAsNumber })}
        />
      </Field>
      <Field label="Parity">
        <Select
          value={settings.parity}
          options={['none', 'even', 'odd'] as const}
          onChange={(parity) => change({ parity })}
        />
      </Field>
      <Field label="Idle level">
        <Select
          value={settings.inverted ? 'low' : 'high'}
          options={['high', 'low']}
          onChange={(idle) => change({ inverted: idle === 'low' })}
        />
      </Field>
    </>
  );
}

function SpiFields({ settings, change, nets }: FieldsProps<SpiSettings> & { nets: string[] }) {
  const lengths = Array.from({ length: MOST_SPI_BITS }, (_, index) => index + 1);
  return (
    <>
      <Field label="Select (active low)">
        <Select
          value={settings.select ?? ''}
          options={[{ value: '', label: 'none' }, ...nets]}
          onChange={(net) => change({ select: net || undefined })}
        />
      </Field>
      <Field label="Mode">
        <Select value={settings.mode} options={SPI_MODES} onChange={(mode) => change({ mode })} />
      </Field>
      <Field label="First bit">
        <Select
          value={settings.lsbFirst ? 'LSB' : 'MSB'}
          options={['MSB', 'LSB']}
          onChange={(bit) => change({ lsbFirst: bit === 'LSB' })}
        />
      </Field>
      <Field label="Bits in a word">
        <Select value={settings.bits} options={lengths} onChange={(bits) => change({ bits })} />
      </Field>
    </>
  );
}
