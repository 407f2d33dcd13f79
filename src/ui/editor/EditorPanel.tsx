import { Download, FilePlus, Play, Trash2 } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { findPart } from '../../chip/catalog/parts.ts';
import type { Diagnostic } from '../../firmware/assembler/assemble.ts';
import { usedBytes } from '../../firmware/image.ts';
import { baseName } from '../../firmware/paths.ts';
import type { Firmware } from '../../firmware/project/firmware.ts';
import { writeHex } from '../../firmware/write-hex.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Select } from '../controls/Select.tsx';
import { download } from '../lab/download.ts';
import { attempt } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { loadFirmware } from '../session/load.ts';
import { CodeEditor, type EditorHandle } from './CodeEditor.tsx';
import { build, filesOf, withText } from './program.ts';
import { ASSEMBLE_KEYS, showDraft, useEditor, type Draft } from './section.ts';
import { template } from './template.ts';
import { useLineBreakpoints } from './use-line-breakpoints.ts';
import '../code/syntax.css';
import './editor.css';

/** The source is checked when the typing has stopped for this long. */
const CHECK_AFTER_MS = 400;

export default function EditorPanel() {
  const { drafts } = useEditor();
  const part = useLab((lab) => lab.part);
  const fresh = useMemo((): Draft => ({ source: { path: 'main.asm', text: template(part) }, unsaved: false }), [part]);
  const draft = drafts[0] ?? fresh;
  const { source } = draft;
  const files = filesOf(source);
  const [path, setPath] = useState(source.path);
  const file = files.find((it) => it.path === path) ?? source;
  const [result, setResult] = useState<ReturnType<typeof build>>({ errors: [] });
  const [discarding, setDiscarding] = useState(false);
  const editor = useRef<EditorHandle>(null);
  const breakpoints = useLineBreakpoints(file);
  const errorsHere = useMemo(() => result.errors.filter((error) => error.file === file.path), [result, file.path]);

  useEffect(() => {
    const timer = setTimeout(() => setResult(build(source)), CHECK_AFTER_MS);
    return () => clearTimeout(timer);
  }, [source, part]);

  const replace = (...changed: Draft[]) =>
    useEditor.setState((state) => ({ drafts: [...changed, ...state.drafts.slice(1)] }));
  const showError = (error: Diagnostic) => {
    if (!files.some((it) => it.path === error.file)) return;
    flushSync(() => setPath(error.file));
    editor.current?.goTo(error);
  };
  const withBuild = (onSuccess: (firmware: Firmware) => void) => {
    const built = build(source);
    setResult(built);
    if (built.firmware) onSuccess(built.firmware);
    else showError(built.errors[0]);
  };
  const run = () =>
    withBuild(({ name, image, debug, part: suggestedChip, chipEvidence: evidence }) => {
      const rebuilt = name === useLab.getState().firmware?.name;
      attempt(
        loadFirmware({ name, image, debug, suggestedChip, evidence }, { rebuilt, furnish: () => keepDraft(draft) }),
      );
    });
  const saveSource = () => {
    download(baseName(file.path), file.text);
    // Of several files, others may still have changes.
    if (files.length === 1) replace({ source, unsaved: false });
  };
  const saveImage = () =>
    withBuild(({ name, image, part: chip }) =>
      download(name.replace(/(\.\w+)?$/, '.hex'), writeHex(image, findPart(chip))),
    );

  return (
    <>
      <div className="panel-toolbar editor-toolbar">
        <Button variant="primary" icon={Play} title={ASSEMBLE_KEYS} onClick={run}>
          Assemble and run
        </Button>
        <Select
          aria-label="Program"
          value={0}
          options={[draft, ...drafts.slice(1)].map((it, value) => ({
            value,
            label: `${baseName(it.source.path)}${it.unsaved ? ' (edited)' : ''}`,
          }))}
          onChange={(index) => showDraft(drafts[index])}
        />
        {files.length > 1 && (
          <Select
            aria-label="File"
            value={file.path}
            options={files.map((it) => ({ value: it.path, label: baseName(it.path) }))}
            onChange={setPath}
          />
        )}
        <IconButton icon={FilePlus} label="New program" onClick={() => showDraft(fresh)} />
        <IconButton
          icon={Trash2}
          label="Discard this program"
          disabled={!draft.unsaved}
          onClick={() => setDiscarding(true)}
        />
        <span className="spacer" />
        <Button icon={Download} aria-label="Download source" onClick={saveSource}>
          Source
        </Button>
        <Button icon={Download} aria-label="Download .hex" onClick={saveImage}>
          .hex
        </Button>
      </div>
      <CodeEditor
        ref={editor}
        text={file.text}
        errors={errorsHere}
        breakpoints={breakpoints.lines}
        onToggleBreakpoint={breakpoints.toggle}
        onChange={(text) => replace({ source: withText(source, file.path, text), unsaved: true })}
        onRun={run}
      />
      <Outcome {...result} onShow={showError} />
      {discarding && (
        <Dialog
          title={`Discard ${baseName(source.path)}?`}
          onClose={() => setDiscarding(false)}
          actions={
            <>
              <Button onClick={() => setDiscarding(false)}>Keep it</Button>
              <Button
                variant="primary"
                onClick={() => {
                  replace();
                  setDiscarding(false);
                }}
              >
                Discard
              </Button>
            </>
          }
        >
          Its changes have not been downloaded, and cannot be brought back.
        </Dialog>
      )}
    </>
  );
}

/** Opening firmware clears the editor of all but unsaved work, and the user may have typed on meanwhile. */
function keepDraft(draft: Draft): void {
  if (!draft.unsaved && !useEditor.getState().drafts.includes(draft)) showDraft(draft);
}

function Outcome({ firmware, errors, onShow }: ReturnType<typeof build> & { onShow: (error: Diagnostic) => void }) {
  return (
    <div className="editor-outcome" role="status" tabIndex={0}>
      {firmware && (
        <p className="muted">{`No errors: ${usedBytes(firmware.image.flash)} bytes for the ${firmware.part}.`}</p>
      )}
      {firmware?.warnings.map((warning, index) => (
        <p key={index} className="editor-warning">
          {warning}
        </p>
      ))}
      {errors.map((error, index) => (
        <button key={index} type="button" onClick={() => onShow(error)}>
          {`${baseName(error.file)}:${error.line}: ${error.message}`}
        </button>
      ))}
    </div>
  );
}
