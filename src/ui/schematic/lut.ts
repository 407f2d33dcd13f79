/** By code: short enough for a LUT's box. */
export const LUT_SYMBOLS = 'FALSE AND A·¬B A ¬A·B B XOR OR NOR XNOR ¬B A+¬B ¬A ¬A+B NAND TRUE'.split(' ');
export const LUT_WIDTH = 38;
