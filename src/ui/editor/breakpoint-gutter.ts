import { RangeSet, StateEffect, StateField, type Extension } from '@codemirror/state';
import { GutterMarker, gutterLineClass, keymap, lineNumbers, type EditorView } from '@codemirror/view';

/** Replaces the marks, by line number. */
export const showBreakpoints = StateEffect.define<readonly number[]>();

const mark = new (class extends GutterMarker {
  override elementClass = 'editor-breakpoint';
})();

const marks = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(before, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(showBreakpoints))?.value as readonly number[] | undefined;
    if (!lines) return before.map(changes);
    const ranges = lines.filter((line) => line <= newDoc.lines).map((line) => mark.range(newDoc.line(line).from));
    return RangeSet.of(ranges, true);
  },
  provide: (field) => gutterLineClass.from(field),
});

/** Line numbers that show breakpoints, and set them on a click or F9. */
export function breakpointGutter(toggle: (line: number) => void): Extension {
  const toggleAt = ({ state }: EditorView, position: number) => {
    toggle(state.doc.lineAt(position).number);
    return true;
  };
  return [
    marks,
    lineNumbers({ domEventHandlers: { mousedown: (view, { from }) => toggleAt(view, from) } }),
    keymap.of([{ key: 'F9', run: (view) => toggleAt(view, view.state.selection.main.head) }]),
  ];
}
