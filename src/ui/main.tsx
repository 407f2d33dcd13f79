import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/overlays.css';
import { createRoot } from 'react-dom/client';
import { App } from './app/App.tsx';
import { handleShortcut } from './lab/shortcuts.ts';
import { startTheme } from './lab/theme.ts';
import { startSimulator } from './session/load.ts';

startTheme();
startSimulator();
addEventListener('keydown', handleShortcut);
createRoot(document.getElementById('root')!).render(<App />);
