import { expect, test } from 'vitest';
import { BenchRig } from '../bench-rig.ts';

const [E, RS, READ] = [0x10, 0x20, 0x40];

/** Works the display through port 2, as firmware would. */
class Display extends BenchRig {
  constructor(keys = {}) {
    super({ id: 'lcd', type: 'lcd', port: 2, ...keys });
    this.write({ PRT2DM2: 0, PRT2DM1: 0, PRT2DM0: 0xff });
    for (const nibble of [3, 3, 3, 2]) this.pulse(nibble);
    this.command(0x28, 0x0c);
  }

  get lcd() {
    return this.bench.part('lcd');
  }

  pulse(lines) {
    this.write({ PRT2DR: lines | E }).run(1e-6);
    const nibble = this.peek('PRT2DR') & 15;
    this.write({ PRT2DR: lines });
    return nibble;
  }

  send(control, bytes) {
    for (const byte of bytes) for (const nibble of [byte >> 4, byte & 15]) this.pulse(control | nibble);
    return this;
  }

  command(...codes) {
    return this.send(0, codes);
  }

  print(text) {
    return this.send(RS, Buffer.from(text, 'latin1'));
  }

  fetch(control = 0) {
    this.write({ PRT2DM0: 0xf0, PRT2DM1: 0x0f });
    const byte = (this.pulse(READ | control) << 4) | this.pulse(READ | control);
    this.write({ PRT2DM0: 0xff, PRT2DM1: 0 });
    return byte;
  }
}

test('rows start at 00h, 40h, and a row further on', () => {
  const display = new Display({ columns: 20, rows: 4 });
  [0x00, 0x40, 0x14, 0x54].forEach((address, row) => display.command(0x80 | address).print(`row ${row}`));
  expect([0, 1, 2, 3].map((row) => display.lcd.text(row))).toEqual([0, 1, 2, 3].map((row) => `row ${row}`.padEnd(20)));
});

test('the start-up sequence works from the middle of a byte', () => {
  const display = new Display();
  for (const nibble of [8, 3, 3, 3, 2]) display.pulse(nibble);
  expect(display.command(0x28, 0x0c, 0x01).print('ok').lcd.shows(0, 0, 'ok')).toBe(true);
});

test.each([
  [0x85, 37e-6, 5],
  [0x01, 1.52e-3, 0],
])('after instruction %i it is busy for %f s', (code, seconds, address) => {
  const display = new Display().command(code).run(seconds - 1e-6);
  expect([display.fetch(), display.fetch()]).toEqual([0x80 | address, address]);
  expect(display.warnings.join()).not.toContain('both ways');
});

test('reads data back, moving on as a write does', () => {
  const display = new Display().print('AB').command(0x80);
  expect([display.fetch(RS), display.fetch(RS), display.run(1e-4).fetch()]).toEqual([0x41, 0x42, 2]);
});

test('the end of one line leads to the other, in both directions', () => {
  const display = new Display().command(0x80 | 0x27).print('ab');
  expect(display.lcd.text(1)[0]).toBe('b');
  expect(display.command(0x04, 0x80).print('c').run(1e-4).fetch()).toBe(0x67);
});

test('shifts the display, round the 40 places of a line, until it is sent home', () => {
  const display = new Display().print('abc');
  expect(display.command(0x18).lcd.text(0).trimEnd()).toBe('bc');
  expect(display.command(0x1c, 0x1c, 0x1c).lcd.text(0).trimEnd()).toBe('  abc');
  expect(display.command(0x02, 0x07).print('X').lcd.text(0).trimEnd()).toBe('bc');
});

test('shows nothing while it is off, and no second row in one-line mode', () => {
  const display = new Display().command(0xc0).print('low');
  expect([0x08, 0x0c, 0x20].map((code) => display.command(code).lcd.text(1).trim())).toEqual(['', 'low', '']);
});

test('has custom characters, a cursor, and signs beyond ASCII', () => {
  const display = new Display().command(0x48).print('\x1f\x11').command(0xc0, 0x0e).print('\x01\xdf');
  const { codes, patterns, cursor } = display.view('lcd');
  expect([codes[1][0], patterns[8], patterns[9]]).toEqual([1, 0x1f, 0x11]);
  expect(cursor).toEqual({ row: 1, column: 2, line: true, blink: false });
  expect([display.lcd.shows(1, 1, '°'), display.lcd.shows(1, 0, '\x01\xdf')]).toEqual([true, true]);
});

test('takes the data that stood while E was high', () => {
  const display = new Display();
  for (const nibble of [4, 1])
    display
      .write({ PRT2DR: RS | E | nibble })
      .run(1e-6)
      .write({ PRT2DR: 0 })
      .run(1e-6);
  expect(display.lcd.text(0)[0]).toBe('A');
});

test('knows when it came too late for the start-up', () => {
  expect(new BenchRig({ id: 'lcd', type: 'lcd', port: 2 }).view('lcd').missedStart).toBe(true);
  expect(new Display().view('lcd').missedStart).toBe(false);
});
