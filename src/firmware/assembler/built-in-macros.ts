export interface Macro {
  name: string;
  parameters: string[];
  body: string[];
}

/** What these files define is built in, so including them without having them is no mistake. */
export const BUILT_IN_INCLUDES = /(^|[\\/])(m8c|m8ssc|memory|PSoCAPI|GlobalParams)\.inc$/i;

const BODIES: Record<string, string[]> = {
  M8C_SetBank0: ['and F, ~CPU_F_XIO'],
  M8C_SetBank1: ['or F, CPU_F_XIO'],
  M8C_EnableGInt: ['or F, CPU_F_GIE'],
  M8C_DisableGInt: ['and F, ~CPU_F_GIE'],
  M8C_EnableIntMask: ['or reg[@0], @1'],
  M8C_DisableIntMask: ['and reg[@0], ~(@1)'],
  M8C_ClearIntFlag: ['mov reg[@0], ~(@1)'],
  M8C_EnableWatchDog: ['and reg[CPU_SCR0], ~CPU_SCR0_PORS'],
  M8C_ClearWDT: ['mov reg[RES_WDT], 0'],
  M8C_ClearWDTAndSleep: ['mov reg[RES_WDT], 38h'],
  M8C_Stall: ['or reg[ASY_CR], ASY_CR_SYNCEN'],
  M8C_Unstall: ['and reg[ASY_CR], ~ASY_CR_SYNCEN'],
  M8C_Sleep: ['or reg[CPU_SCR0], CPU_SCR0_SLEEP'],
  M8C_Stop: ['or reg[CPU_SCR0], CPU_SCR0_STOP'],
  M8C_Reset: ['mov A, 0', 'ssc'],
};

const MACROS = new Map(
  Object.entries(BODIES).map(([name, body]): [string, Macro] => [name.toLowerCase(), { name, parameters: [], body }]),
);

export function builtInMacro(lowerCaseName: string): Macro | undefined {
  return MACROS.get(lowerCaseName);
}

export function builtInMacros(): Macro[] {
  return [...MACROS.values()];
}
