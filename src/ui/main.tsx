import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/overlays.css';
import { createRoot } from 'react-dom/client';
import { App } from './app/App.tsx';
import { addLabShortcuts } from './app/commands.ts';
import { openAtStart } from './files/start.ts';
import { handleShortcut } from './lab/shortcuts.ts';
import { startTheme } from './lab/theme.ts';
import { startAutosave } from './session/autosave.ts';

startTheme();
startAutosave();
addLabShortcuts();
addEventListener('keydown', handleShortcut);
openAtStart();
createRoot(document.getElementById('root')!).render(<App />);

// Without it the lab only needs the network at each visit, so its failure is not worth a message.
if (import.meta.env.PROD) addEventListener('load', () => void keepForOffline().catch(() => {}));

async function keepForOffline(): Promise<void> {
  await navigator.serviceWorker.register('sw.js');
}
