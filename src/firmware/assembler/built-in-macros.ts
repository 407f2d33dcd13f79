// The macros that sources expect from PSoC Designer's m8c.inc, memory.inc and m8ssc.inc.

export interface Macro {
  name: string;
  parameters: string[];
  body: string[];
  description?: string;
}

/** What these files define is built in, so including them without having them is no mistake. */
export const BUILT_IN_INCLUDES = /(^|[\\/])(m8c|m8ssc|memory|PSoCAPI|GlobalParams)\.inc$/i;

/** A parameter of this name may be left out, and is then 0. */
export const OPTIONAL_PARAMETER = 'bypass';

function macro(heading: string, description: string, ...body: string[]): Macro {
  const [name, ...parameters] = heading.split(' ');
  return { name, parameters, body, description };
}

const when = (condition: string, ...lines: string[]) => [`if ${condition}`, ...lines, 'endif'];
const whenPaged = (...lines: string[]) => when('SYSTEM_LARGE_MEMORY_MODEL', ...lines);
const inBank1 = (...lines: string[]) => ['M8C_SetBank1', ...lines, 'M8C_SetBank0'];

const NATIVE_MODE = 'FLAG_PGMODE_10b | (FLAG_PGMODE_01b * SYSTEM_IDXPG_TRACKS_STK_PP)';
const SAVED_PAGES = ['CUR_PP', 'IDX_PP', 'MVR_PP', 'MVW_PP'];
const TRIM_IMO = ['mov A, [@imo]', 'mov reg[IMO_TR], A'];
const TRIM_BANDGAP = ['mov A, [@bandgap]', ...when('@bypass', 'or A, @bypass'), 'mov reg[BDG_TR], A'];

// prettier-ignore
export const BUILT_IN_MACROS: readonly Macro[] = [
  macro('M8C_SetBank0', 'Select register bank 0', 'and F, ~FLAG_XIO_MASK'),
  macro('M8C_SetBank1', 'Select register bank 1', 'or F, FLAG_XIO_MASK'),
  macro('M8C_EnableGInt', 'Allow interrupts', 'or F, FLAG_GLOBAL_IE'),
  macro('M8C_DisableGInt', 'Hold interrupts back', 'and F, ~FLAG_GLOBAL_IE'),
  macro('M8C_EnableIntMask register bits', 'Enable interrupt sources', 'or reg[@register], @bits'),
  macro('M8C_DisableIntMask register bits', 'Disable interrupt sources', 'and reg[@register], ~(@bits)'),
  macro('M8C_ClearIntFlag register bits', 'Clear posted interrupts', 'mov reg[@register], ~(@bits)'),
  macro('M8C_EnableWatchDog', 'Start the watchdog', 'and reg[CPU_SCR0], ~CPU_SCR0_PORS'),
  macro('M8C_ClearWDT', 'Clear the watchdog', 'mov reg[RES_WDT], 0'),
  macro('M8C_ClearWDTAndSleep', 'Clear the watchdog and the sleep timer', 'mov reg[RES_WDT], 38h'),
  macro('M8C_Stall', 'Make writes to analog blocks wait for their clock', 'or reg[ASY_CR], ASY_CR_SYNCEN'),
  macro('M8C_Unstall', 'Stop waiting for the analog clock', 'and reg[ASY_CR], ~ASY_CR_SYNCEN'),
  macro('M8C_Sleep', 'Sleep until an interrupt', 'or reg[CPU_SCR0], CPU_SCR0_SLEEP'),
  macro('M8C_Stop', 'Stop the CPU until a reset', 'or reg[CPU_SCR0], CPU_SCR0_STOP'),
  macro('M8C_Reset', 'Restart through the SROM', 'mov A, 0', 'ssc'),
  macro('Suspend_CodeCompressor', "A mark for ImageCraft's code compressor", 'or F, 0'),
  macro('Resume_CodeCompressor', "A mark for ImageCraft's code compressor", 'add SP, 0'),

  ...['STK', 'CUR', 'IDX', 'MVR', 'MVW'].map((pointer) =>
    macro(`RAM_SETPAGE_${pointer} page`, `Set ${pointer}_PP`, ...whenPaged(`mov reg[${pointer}_PP], @page`)),
  ),
  macro('RAM_SETPAGE_IDX2STK', 'Point IDX_PP at the stack page', 'RAM_SETPAGE_IDX SYSTEM_STACK_PAGE'),
  macro('RAM_CHANGE_PAGE_MODE mode', 'Set the page mode',
    ...whenPaged('and F, ~FLAG_PGMODE_MASK', 'or F, FLAG_PGMODE_MASK & (@mode)')),
  macro('RAM_SET_NATIVE_PAGING', 'Go from page mode 0 to the usual one', ...whenPaged(`or F, ${NATIVE_MODE}`)),
  macro('RAM_RESTORE_NATIVE_PAGING', 'Go back to the usual page mode', `RAM_CHANGE_PAGE_MODE ${NATIVE_MODE}`),
  macro('RAM_X_POINTS_TO_STACKPAGE', 'Make [X+n] reach the stack page', ...whenPaged('or F, FLAG_PGMODE_01b')),
  macro('RAM_X_POINTS_TO_INDEXPAGE', 'Make [X+n] follow IDX_PP', ...whenPaged('and F, ~FLAG_PGMODE_01b')),
  macro('RAM_PROLOGUE class', 'Set the page mode that a routine needs',
    ...when('(@class) & RAM_USE_CLASS_2 && SYSTEM_IDXPG_TRACKS_IDX_PP', 'RAM_X_POINTS_TO_STACKPAGE'),
    ...when('(@class) & RAM_USE_CLASS_3 && SYSTEM_IDXPG_TRACKS_STK_PP', 'RAM_X_POINTS_TO_INDEXPAGE')),
  macro('RAM_EPILOGUE class', 'Undo RAM_PROLOGUE',
    ...when('(@class) & (RAM_USE_CLASS_2 | RAM_USE_CLASS_3)', 'RAM_RESTORE_NATIVE_PAGING')),
  macro('REG_PRESERVE register', 'Push a register, through A', 'mov A, reg[@register]', 'push A'),
  macro('REG_RESTORE register', 'Pop a register, through A', 'pop A', 'mov reg[@register], A'),
  macro('ISR_PRESERVE_PAGE_POINTERS', 'Push the page registers',
    ...whenPaged(...SAVED_PAGES.map((register) => `REG_PRESERVE ${register}`))),
  macro('ISR_RESTORE_PAGE_POINTERS', 'Pop the page registers',
    ...whenPaged(...SAVED_PAGES.toReversed().map((register) => `REG_RESTORE ${register}`))),

  macro('SSC_Action function', 'Call an SROM function, with both keys',
    'mov X, SP', 'mov A, X', 'add A, 3', 'mov [bSSC_KEYSP], A', 'mov [bSSC_KEY1], OPER_KEY', 'mov A, @function', 'ssc'),
  macro('M8SSC_TableRead table', 'Read an SROM table to F8h-FFh', 'mov [bSSC_TABLE_TableId], @table', 'SSC_Action TABLE_READ'),
  macro('M8SSC_SetTableIMOTrim table imo', 'Load the oscillator trim', 'M8SSC_TableRead @table', ...inBank1(...TRIM_IMO)),
  macro('M8SSC_SetTableVoltageTrim table bandgap bypass', 'Load the bandgap trim',
    'M8SSC_TableRead @table', ...inBank1(...TRIM_BANDGAP)),
  macro('M8SSC_SetTableTrims table imo bandgap bypass', 'Load both trims from one table',
    'M8SSC_TableRead @table', ...inBank1(...TRIM_IMO, ...TRIM_BANDGAP)),
  macro('M8SSC_Set2TableTrims imoTable imo bandgapTable bandgap bypass', 'Load the trims from two tables',
    'M8SSC_TableRead @imoTable', 'M8C_SetBank1', ...TRIM_IMO, 'M8SSC_TableRead @bandgapTable', ...TRIM_BANDGAP, 'M8C_SetBank0'),
];

const BY_NAME = new Map(BUILT_IN_MACROS.map((known) => [known.name.toLowerCase(), known]));

export function builtInMacro(lowerCaseName: string): Macro | undefined {
  return BY_NAME.get(lowerCaseName);
}
