/** These guide ImageCraft's code compressor, and mean nothing without it. */
export const IGNORED_DIRECTIVES = ['.literal', '.endliteral', '.section', '.endsection'];

/** Every directive, with what it does. */
export const DIRECTIVES: Record<string, string> = {
  area: 'name (ROM or RAM, REL or ABS): go on in that area',
  org: 'address: go on at that address',
  equ: 'value: define the name before it',
  export: 'names: let other files see them',
  include: '"file": read that file here',
  db: 'bytes or "text"',
  byte: 'the same as db',
  dw: 'words, high byte first',
  word: 'the same as dw',
  dwl: 'words, low byte first',
  df: '32-bit floats',
  ds: '"text", with no terminator',
  ascii: 'the same as ds',
  asciz: '"text", ended by a zero',
  dsu: '"text" in UTF-16, low byte first',
  blk: 'count: reserve bytes',
  blkb: 'the same as blk',
  blkw: 'count: reserve words',
  macro: 'name: begin a macro, whose arguments are @0, @1 and so on',
  endm: 'end a macro',
  if: 'value: assemble what follows unless it is 0',
  else: 'the other branch of an if',
  endif: 'end an if',
  end: 'ignore the rest of the file',
  ...Object.fromEntries(IGNORED_DIRECTIVES.map((name) => [name, 'accepted, with no effect'])),
};
