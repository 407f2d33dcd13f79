import { AVRIOPort, AVRTimer, CPU, avrInstruction, portDConfig, timer0Config } from 'avr8js';
import { assemble } from 'avr8js/dist/esm/utils/assembler.js';

const HERTZ = 16e6;

/** The work of loads/common.asm, as an ATmega328P would do it. */
const STIR = `
again: RCALL stir
  RJMP again
stir: LDI r26, 32
  LDI r27, 1
  LDI r19, 48
byte: LD r16, X
  EOR r16, r17
  ADD r16, r18
  ST X+, r16
  ROR r16
  SUB r17, r16
  CPI r16, 100
  BRCC large
  DEC r20
large: INC r18
  DEC r19
  BRNE byte
  RET`;

/** avr8js on that work, with timer 0 as an undivided PWM if asked. Gives a function that runs a slice of it. */
export function startAvr(withPwm) {
  const flash = new Uint16Array(0x4000);
  new Uint8Array(flash.buffer).set(assemble(STIR).bytes);
  const cpu = new CPU(flash);
  const devices = [new AVRIOPort(cpu, portDConfig), new AVRTimer(cpu, timer0Config)];
  if (withPwm) {
    cpu.writeData(devices[0].portConfig.DDR, 0x40);
    cpu.writeData(timer0Config.OCRA, 127);
    cpu.writeData(timer0Config.TCCRA, 0x83);
    cpu.writeData(timer0Config.TCCRB, 1);
  }
  return () => {
    const instructions = 100_000;
    const before = cpu.cycles;
    for (let i = 0; i < instructions; i++) {
      avrInstruction(cpu);
      cpu.tick();
    }
    return { instructions, seconds: (cpu.cycles - before) / HERTZ };
  };
}
