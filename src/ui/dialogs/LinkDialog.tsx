import { Check, Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { grouped } from '../../lab/explain/words.ts';
import { closeDialog } from '../app/dialogs.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Field } from '../controls/Field.tsx';
import { captureLab } from '../session/capture.ts';
import { fragmentOf, MOST_LINK_CHARACTERS } from '../session/link.ts';

export function LinkDialog() {
  const [lab] = useState(captureLab);
  const linkTo = (debug: typeof lab.firmware.debug) =>
    location.origin + location.pathname + fragmentOf({ ...lab, firmware: { ...lab.firmware, debug } });
  const [link, setLink] = useState(() => linkTo(lab.firmware.debug));
  const [copied, setCopied] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const tooLong = link.length > MOST_LINK_CHARACTERS;

  const copy = async () => {
    try {
      await navigator.clipboard.writeText(link);
      setCopied(link);
    } catch {
      // Where the clipboard is refused, the user's own copy key still works.
      input.current?.select();
    }
  };

  return (
    <Dialog
      title="Share as a link"
      onClose={closeDialog}
      actions={
        <Button variant="primary" icon={copied === link ? Check : Copy} disabled={tooLong} onClick={() => void copy()}>
          {copied === link ? 'Copied' : 'Copy the link'}
        </Button>
      }
    >
      <p>
        The link carries the whole lab: firmware, source, bench, probes, breakpoints and layout. Nothing is uploaded,
        and anyone who has the link has the firmware.
      </p>
      <Field
        label={`Link (${grouped(link.length)} characters)`}
        error={
          tooLong ? 'Browsers take no link this long. Leave out the symbols, or save the lab to a file.' : undefined
        }
      >
        <input
          ref={input}
          className="mono"
          readOnly
          value={tooLong ? '' : link}
          onFocus={(event) => event.target.select()}
        />
      </Field>
      {lab.firmware.debug && (
        <label className="choice">
          <input
            type="checkbox"
            defaultChecked
            onChange={({ target }) => setLink(linkTo(target.checked ? lab.firmware.debug : undefined))}
          />
          With the symbols and listings
        </label>
      )}
    </Dialog>
  );
}
