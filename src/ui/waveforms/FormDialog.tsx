import { useId, type ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { closeDialog } from './dialogs.ts';

interface FormDialogProps {
  title: string;
  submit: string;
  onSubmit: () => void;
  /** A second way out, besides closing. */
  alternative?: { label: string; run: () => void } | false;
  note: string;
  children: ReactNode;
}

/** A dialog of fields. The browser checks them before `onSubmit`, and either button closes it. */
export function FormDialog({ title, submit, onSubmit, alternative, note, children }: FormDialogProps) {
  const form = useId();
  const finish = (action: () => void) => (event: { preventDefault(): void }) => {
    event.preventDefault();
    action();
    closeDialog();
  };
  const actions = (
    <>
      {alternative && <Button onClick={finish(alternative.run)}>{alternative.label}</Button>}
      <Button variant="primary" type="submit" form={form}>
        {submit}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={closeDialog} actions={actions}>
      <form id={form} className="waves-form" onSubmit={finish(onSubmit)}>
        {children}
      </form>
      <p className="muted">{note}</p>
    </Dialog>
  );
}
