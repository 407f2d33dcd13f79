import { Info, X } from 'lucide-react';
import { useState } from 'react';
import { IconButton } from '../controls/Button.tsx';
import { useLab } from '../lab/store.ts';

/** What the example or scenario says about itself. */
export function About() {
  const about = useLab((lab) => lab.firmware?.about);
  const [dismissed, setDismissed] = useState<string>();
  if (!about || about === dismissed) return null;
  return (
    <aside className="about" aria-label="About this firmware">
      <Info aria-hidden />
      <p title={about}>{about}</p>
      <IconButton icon={X} label="Hide the description" onClick={() => setDismissed(about)} />
    </aside>
  );
}
