import examples from 'virtual:examples';
import { closeDialog } from '../app/dialogs.ts';
import { openExample } from '../files/open.ts';

/** The simplest come first, and the rest by title. */
const STARTERS = ['switch-follower', 'two-pwms', 'serial-shell', 'lcd-clock'].map((id) => `examples/${id}.yaml`);
const rank = (path: string) => (STARTERS.includes(path) ? STARTERS.indexOf(path) : STARTERS.length);
const IN_ORDER = examples.toSorted((a, b) => rank(a.path) - rank(b.path) || a.title.localeCompare(b.title));

export function Gallery() {
  return (
    <ul className="gallery">
      {IN_ORDER.map(({ path, title, description }) => (
        <li key={path}>
          <button
            type="button"
            onClick={() => {
              closeDialog();
              openExample(path);
            }}
          >
            {title}
          </button>
          <p>{description}</p>
        </li>
      ))}
    </ul>
  );
}
