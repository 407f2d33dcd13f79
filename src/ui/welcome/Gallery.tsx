import examples from 'virtual:examples';
import { closeDialog } from '../app/dialogs.ts';
import { openExample } from '../files/open.ts';

const BY_TITLE = examples.toSorted((a, b) => a.title.localeCompare(b.title));

export function Gallery() {
  return (
    <ul className="gallery">
      {BY_TITLE.map(({ path, title, description }) => (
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
