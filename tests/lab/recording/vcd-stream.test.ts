import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { VcdStream } from '../../../src/lab/recording/vcd-stream.ts';
import { toTicks } from '../../../src/sim/time.ts';
import { exampleLab } from './support.ts';

function dump(lab, seconds, names, slice = 0.005) {
  let text = '';
  const stream = new VcdStream(lab.chip, (piece) => (text += piece), names);
  while (lab.now < toTicks(seconds)) {
    lab.runUntil(Math.min(lab.now + toTicks(slice), toTicks(seconds)));
    stream.flush();
  }
  stream.close();
  return text;
}

describe('a VCD stream', () => {
  it('is the same for any slices', () => {
    const [coarse, fine] = [0.03, 0.000_037].map((slice) => dump(exampleLab('serial-shell'), 0.03, undefined, slice));
    expect(fine).toBe(coarse);
    expect(coarse).toMatch(/ P2_7 .* P2_7_v .* DCC02_out /s);
  });

  it("has a pin's voltage where it is analog", () => {
    const lab = exampleLab('two-pwms');
    lab.apply({ type: 'drive', pin: 'P0.1', drive: '1.25V' });
    const text = dump(lab, 0.02, ['P0.1', 'P1.4']);
    expect(text.match(/^r.*/gm)).toEqual(['r1.25 B']);
  });

  it('takes its probes out when it is closed', () => {
    const lab = exampleLab('two-pwms');
    dump(lab, 0.001);
    expect(lab.chip.nets.all.filter((net) => net.probed)).toEqual([]);
  });

  it('refuses a signal that the chip lacks', () => {
    expect(() => dump(exampleLab('two-pwms'), 0, ['DBC77.out'])).toThrow('no signal "DBC77.out"');
  });
});

const absent = spawnSync('sigrok-cli', ['--version']).error !== undefined && !process.env.CI;
if (absent) console.warn('sigrok-cli is not installed, so the tests in which it decodes our VCD files are skipped.');

describe.skipIf(absent)('sigrok-cli', { timeout: 60_000 }, () => {
  /** What one of its decoders says, sampling at 10 MHz. */
  function decode(text, decoder, annotations) {
    const folder = mkdtempSync(join(tmpdir(), 'psoc-lab-'));
    const file = join(folder, 'trace.vcd');
    try {
      writeFileSync(file, text);
      const options = ['-I', 'vcd:downsample=100000', '-i', file, '-P', decoder, '-A', annotations];
      const lines = execFileSync('sigrok-cli', options, { encoding: 'utf8' }).trim().split('\n');
      return lines.map((line) => line.replace(/^\S+ /, ''));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  it('decodes our UART', () => {
    const bytes = decode(
      dump(exampleLab('serial-shell'), 0.03, ['P2.7']),
      'uart:rx=P2_7:baudrate=115200',
      'uart=rx-data',
    );
    expect(Buffer.from(bytes.join(''), 'hex').toString()).toMatch(/PSoC 1 shell.*Type help and press Enter.\r\n> $/s);
  });

  it('decodes our SPI', () => {
    const text = dump(exampleLab('spi-memory'), 0.16, ['P1.2', 'P1.3', 'P1.4', 'P1.5']);
    const transfers = (line) => decode(text, 'spi:cs=P1_2:clk=P1_3:mosi=P1_4:miso=P1_5', `spi=${line}-transfer`);
    expect(transfers('mosi')).toContain('02 00 00 50 53 6F 43');
    expect(transfers('miso').at(-1)).toMatch(/50 53 6F 43$/);
  });

  it('decodes our I2C', () => {
    const text = dump(exampleLab('i2c-memory'), 0.1, ['P1.5', 'P1.7']);
    const said = decode(text, 'i2c:sda=P1_5:scl=P1_7', 'i2c=address-read:address-write:data-read:data-write');
    expect(said.filter((line) => line.includes(':'))).toEqual([
      'Address write: 50',
      'Data write: 10',
      'Address read: 50',
      'Data read: 29',
      'Address write: 50',
      'Data write: 10',
      'Data write: 2A',
    ]);
  });
});
