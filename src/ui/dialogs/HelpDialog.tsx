import { closeDialog } from '../app/dialogs.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { shortcutGroups } from '../lab/shortcuts.ts';

export function HelpDialog() {
  const groups = [...shortcutGroups].sort(([a], [b]) => Number(b === 'Lab') - Number(a === 'Lab'));
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={closeDialog}>
      <div className="shortcuts" tabIndex={0}>
        {groups.map(([group, shortcuts]) => (
          <section key={group}>
            <h3 className="caption">{group}</h3>
            <dl>
              {shortcuts.map(({ keys, label }) => (
                <div key={keys}>
                  <dt>{label}</dt>
                  <dd>
                    <kbd>{keys}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
