import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { closeDialog } from '../app/dialogs.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { opening } from '../files/open.ts';
import { openStored } from '../files/start.ts';
import { attempt, messageOf } from '../lab/notices.ts';
import { useSession } from '../session/state.ts';
import { deleteLab, listLabs, type StoredLab } from '../session/storage.ts';
import { isOpenInATab } from '../session/tab.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The labs in the browser's storage. With a heading it is a section, which hides while there are none. */
export function RecentLabs({ heading }: { heading?: string }) {
  const [labs, setLabs] = useState<StoredLab[]>([]);
  const [absence, setAbsence] = useState('');
  useEffect(() => {
    listLabs().then(
      (found) => {
        setLabs(found);
        setAbsence('Each lab that you open is kept here, in this browser.');
      },
      (error: unknown) => setAbsence(`The browser's storage is blocked (${messageOf(error)}).`),
    );
  }, []);

  const forget = async ({ id, name }: StoredLab) => {
    if (await isOpenInATab(id)) throw new Error(`${name} is open in another tab. Close that first.`);
    await deleteLab(id);
    setLabs((all) => all.filter((lab) => lab.id !== id));
  };

  if (labs.length === 0) return heading ? null : <p className="muted">{absence}</p>;
  return (
    <section className="recent" aria-label="Recent labs">
      {heading && <h2 className="caption">{heading}</h2>}
      <ul>
        {labs.map((lab) => (
          <RecentLab key={lab.id} lab={lab} onForget={() => attempt(forget(lab))} />
        ))}
      </ul>
    </section>
  );
}

function RecentLab({ lab: { id, name, chip, savedAt }, onForget }: { lab: StoredLab; onForget: () => void }) {
  const current = useSession((session) => session.id === id);
  const [asking, setAsking] = useState(false);
  const open = () => {
    closeDialog();
    if (!current) opening(() => openStored(id));
  };
  return (
    <li>
      <button type="button" className="recent-open" onClick={open}>
        <strong>{name}</strong>
        <span className="muted">
          {chip} · {WHEN.format(savedAt)}
        </span>
      </button>
      {current ? (
        <span className="badge">open</span>
      ) : asking ? (
        <Button autoFocus onClick={onForget} onBlur={() => setAsking(false)}>
          Delete for good
        </Button>
      ) : (
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking(true)} />
      )}
    </li>
  );
}
