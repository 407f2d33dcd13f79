import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { writeBytes } from '../../../bench/values.ts';
import { hex } from '../../../sim/format.ts';
import { Button, IconButton } from '../../controls/Button.tsx';
import { HexInput } from '../../controls/HexInput.tsx';
import { attempt } from '../../lab/notices.ts';
import { usePoll } from '../../lab/use-poll.ts';
import { worker } from '../../lab/worker.ts';
import { applyToBench } from '../section.ts';
import type { FaceProps } from './face.ts';

const ROW_BYTES = 8;
const PAGE_BYTES = 4 * ROW_BYTES;
const RECENT_BYTES = 8;

function Contents({ id, size }: { id: string; size: number }) {
  const [from, setFrom] = useState(0);
  const bytes = usePoll(() => worker.bench.memory(id, from, PAGE_BYTES), [id, from]);
  const digits = hex(size - 1).length;
  const goTo = (address: number) => setFrom((address - (address % PAGE_BYTES) + size) % size);
  const rows = Array.from({ length: PAGE_BYTES / ROW_BYTES }, (_, row) => {
    const start = row * ROW_BYTES;
    return `${hex(from + start, digits)}: ${writeBytes(bytes?.slice(start, start + ROW_BYTES) ?? [])}`;
  });
  return (
    <div className="bench-row">
      <pre className="bench-log spacer" role="group" aria-label={`Contents of ${id}`}>
        {rows.join('\n')}
      </pre>
      <span className="bench-pager">
        <HexInput label={`Address to show in ${id}`} value={from} digits={digits} onCommit={goTo} />
        <IconButton icon={ChevronLeft} label="Lower addresses" onClick={() => goTo(from - PAGE_BYTES)} />
        <IconButton icon={ChevronRight} label="Higher addresses" onClick={() => goTo(from + PAGE_BYTES)} />
      </span>
    </div>
  );
}

function I2cAddress({ config, view: { stranger } }: FaceProps<'i2c-memory'>) {
  const adopt = (address: number) =>
    attempt(applyToBench({ type: 'change-part', id: config.id, part: { ...config, address } }));
  return (
    <p className="bench-row muted">
      Answers to {hex(config.address)}h.
      {stranger !== null && <Button onClick={() => adopt(stranger)}>Use {hex(stranger)}h, which was called</Button>}
    </p>
  );
}

export function MemoryFace(props: FaceProps<'i2c-memory' | 'spi-memory'>) {
  const { config, view } = props;
  const listensOnly = config.type === 'spi-memory' && config.cs === undefined;
  const latest = writeBytes(view.recent.slice(-RECENT_BYTES));
  return (
    <>
      {config.type === 'i2c-memory' && <I2cAddress {...(props as FaceProps<'i2c-memory'>)} />}
      {listensOnly ? (
        <p className="muted">It only listens. Give it a chip select, and it answers.</p>
      ) : (
        <Contents id={config.id} size={view.size} />
      )}
      <p className="muted">
        {view.written === 0
          ? 'Nothing received yet.'
          : `${view.written} in: ${view.written > RECENT_BYTES ? '… ' : ''}`}
        <span className="mono">{latest}</span>
      </p>
    </>
  );
}
