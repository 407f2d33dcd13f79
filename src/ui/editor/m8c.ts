import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { EditorState, RangeSetBuilder, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { vocabulary, type Word } from '../../firmware/assembler/vocabulary.ts';
import { tokenize } from '../code/syntax.ts';

const STARTS_STATEMENT: readonly Word['kind'][] = ['mnemonic', 'directive', 'macro'];

function decorate({ state: { doc }, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const line = doc.line(number);
    let from = line.from;
    for (const { text, kind } of tokenize(line.text, 'assembly')) {
      if (kind !== 'plain' && kind !== 'name')
        builder.add(from, from + text.length, Decoration.mark({ class: `syntax-${kind}` }));
      from += text.length;
    }
  }
  return builder.finish();
}

/** The same tokens and colours as in the Code panel. */
const highlighting = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);

function complete(context: CompletionContext, part: PartSpec): CompletionResult | null {
  const { state, pos, explicit } = context;
  const from = context.matchBefore(/[\w.]+/)?.from ?? pos;
  const line = state.doc.lineAt(pos);
  const before = line.text.slice(0, from - line.from);
  const inWords = tokenize(line.text.slice(0, pos - line.from), 'assembly').at(-1)?.kind;
  if (inWords === 'comment' || inWords === 'string' || inWords === 'number') return null;
  // What starts in the first column is a new label, and A or X is complete as it is.
  if (!explicit && (before === '' || pos - from < 2)) return null;

  const statement = /^\s*(?:[\w.]+::?)?\s*$/.test(before);
  const register = /reg\s*\[\s*$/i.test(before);
  const options = vocabulary(part)
    .filter(({ kind }) => (register ? kind === 'register' : STARTS_STATEMENT.includes(kind) === statement))
    .map(({ name, kind, description }): Completion => ({
      label: name,
      detail: description,
      boost: kind === 'mnemonic' ? 2 : Number(kind === 'register'),
    }));
  const own = statement ? /^\s*macro\s+(\w+)/gim : /^\s*([\w.]+)(?::|\s+equ\b)/gim;
  for (const [, label] of state.doc.toString().matchAll(own)) options.push({ label, boost: 3 });
  return { from, options, validFor: /^[\w.]*$/ };
}

/** M8C assembly for CodeMirror. `partOf` gives the chip that a source is for. */
export function m8c(partOf: (source: string) => PartSpec): Extension {
  return [
    highlighting,
    EditorState.languageData.of(() => [{ commentTokens: { line: ';' } }]),
    autocompletion({ icons: false, override: [(context) => complete(context, partOf(context.state.doc.toString()))] }),
  ];
}
