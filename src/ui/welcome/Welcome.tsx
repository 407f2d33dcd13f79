import { FilePen, FolderOpen, FolderTree } from 'lucide-react';
import { chooseFiles } from '../app/commands.ts';
import { Button } from '../controls/Button.tsx';
import { openNewProgram } from '../files/open.ts';
import { pickFolder } from '../files/pick.ts';
import { Gallery } from './Gallery.tsx';
import { RecentLabs } from './RecentLabs.tsx';
import './welcome.css';

/** The screen before anything is open. */
export function Welcome() {
  return (
    <main className="welcome">
      <div className="welcome-start">
        <section className="drop-target" aria-labelledby="drop-title">
          <ChipDrawing />
          <h2 id="drop-title">Drop PSoC 1 firmware here</h2>
          <p>It runs at once on a virtual chip. Toggle its pins and watch its blocks.</p>
          <div className="drop-buttons">
            <Button variant="primary" icon={FolderOpen} onClick={chooseFiles}>
              Choose files
            </Button>
            <Button icon={FolderTree} onClick={pickFolder}>
              Choose a folder
            </Button>
          </div>
          <p className="muted">
            A <code>.hex</code> or <code>.rom</code> image, a PSoC Designer project or its zip, assembly source, a
            scenario or a saved lab. Your files never leave this browser.
          </p>
          <Button variant="quiet" icon={FilePen} onClick={openNewProgram}>
            Or write a program
          </Button>
        </section>
        <RecentLabs heading="Carry on with" />
      </div>
      <section aria-labelledby="gallery-title">
        <h2 id="gallery-title" className="caption">
          Examples
        </h2>
        <Gallery />
      </section>
    </main>
  );
}

function ChipDrawing() {
  return (
    <svg className="chip-drawing" viewBox="0 0 260 84" aria-hidden>
      <path stroke="var(--line-strong)" strokeWidth={4} d="M92 18h76M92 34h76M92 50h76M92 66h76" />
      <rect x={102} y={2} width={56} height={80} rx={5} fill="var(--package)" stroke="var(--line-strong)" />
      <circle cx={112} cy={13} r={2.5} fill="var(--line-strong)" />
      <path stroke="var(--analog)" d="M4 50q10.5-26 21 0t21 0t21 0t21 0" />
      <path stroke="var(--high)" d="M172 34h10V18h10v16h18V18h10v16h18V18h10v16h8" />
      <path stroke="var(--low)" d="M172 66h22V52h30v14h32" />
    </svg>
  );
}
