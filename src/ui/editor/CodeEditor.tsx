import { acceptCompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, type Command } from '@codemirror/view';
import { useEffect, useEffectEvent, useImperativeHandle, useRef, type Ref } from 'react';
import type { Diagnostic } from '../../firmware/assembler/assemble.ts';
import { clamp } from '../../sim/clamp.ts';
import { usePanelVisible } from '../lab/use-poll.ts';
import { breakpointGutter, showBreakpoints } from './breakpoint-gutter.ts';
import { m8c } from './m8c.ts';
import { partFor } from './program.ts';

export interface EditorHandle {
  goTo(position: Diagnostic): void;
}

interface CodeEditorProps {
  ref: Ref<EditorHandle>;
  text: string;
  errors: readonly Diagnostic[];
  /** Line numbers; null leaves the marks as they are, moving with the text. */
  breakpoints: readonly number[] | null;
  onToggleBreakpoint: (line: number) => void;
  onChange: (text: string) => void;
  onRun: () => void;
}

const TAB_COLUMNS = 8;

/** Spaces up to the next column. Escape and then Tab leaves the editor. */
const tabOver: Command = (view) => {
  const { doc, selection } = view.state;
  const column = selection.main.from - doc.lineAt(selection.main.from).from;
  if (selection.main.empty)
    view.dispatch(view.state.replaceSelection(' '.repeat(TAB_COLUMNS - (column % TAB_COLUMNS))));
  return selection.main.empty;
};

function rangeOf({ line, column }: Diagnostic, doc: Text): { from: number; to: number } {
  const { from, text } = doc.line(clamp(line, 1, doc.lines));
  const start = clamp(column - 1, 0, text.length);
  return { from: from + start, to: from + start + /^[\w.]*/.exec(text.slice(start))![0].length };
}

/** CodeMirror. A `text` that it did not report itself is another document, with an undo history of its own. */
export function CodeEditor({ ref, text, errors, breakpoints, onToggleBreakpoint, onChange, onRun }: CodeEditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const shown = useRef<string>(null);
  const visible = usePanelVisible();
  const changed = useEffectEvent(onChange);
  const toggle = useEffectEvent(onToggleBreakpoint);
  const run = useEffectEvent(onRun);

  useEffect(() => {
    const view = (editor.current = new EditorView({ parent: parent.current! }));
    shown.current = null;
    return () => view.destroy();
  }, []);

  useEffect(() => {
    if (text === shown.current) return;
    shown.current = text;
    const runKey = () => {
      run();
      return true;
    };
    const extensions = [
      breakpointGutter((line) => toggle(line)),
      lintGutter(),
      history(),
      highlightActiveLine(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      m8c(partFor),
      keymap.of([
        { key: 'Mod-Enter', run: runKey },
        { key: 'Tab', run: (view) => acceptCompletion(view) || tabOver(view) },
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
      ]),
      EditorView.contentAttributes.of({ 'aria-label': 'Source', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) changed((shown.current = state.doc.toString()));
      }),
    ];
    editor.current!.setState(EditorState.create({ doc: text, extensions }));
  }, [text]);

  useEffect(() => {
    const view = editor.current!;
    const marks = errors.map((error) => ({
      ...rangeOf(error, view.state.doc),
      severity: 'error' as const,
      message: error.message,
    }));
    view.dispatch(setDiagnostics(view.state, marks));
  }, [errors]);

  useEffect(() => {
    if (breakpoints) editor.current!.dispatch({ effects: showBreakpoints.of(breakpoints) });
  }, [breakpoints]);

  // The dock takes a hidden panel out of the page, where it forgets how far it was scrolled.
  useEffect(() => {
    const view = editor.current!;
    if (visible) view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head, { y: 'center' }) });
  }, [visible]);

  useImperativeHandle(ref, () => ({
    goTo(position) {
      const view = editor.current!;
      view.dispatch({ selection: { anchor: rangeOf(position, view.state.doc).from }, scrollIntoView: true });
      view.focus();
    },
  }));

  return <div ref={parent} className="editor" />;
}
