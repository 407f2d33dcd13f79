import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { IconButton } from '../controls/Button.tsx';
import { dismiss, useNotices } from '../lab/notices.ts';

const ICONS = { news: Info, warning: TriangleAlert, error: CircleAlert };

export function Notices() {
  const notices = useNotices();
  return (
    <section className="notices" aria-label="Messages">
      {notices.map((notice) => {
        const Icon = ICONS[notice.kind];
        return (
          <div key={notice.text} className={`notice ${notice.kind}`} role={notice.kind === 'news' ? 'status' : 'alert'}>
            <Icon aria-hidden />
            <p>{notice.text}</p>
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
          </div>
        );
      })}
    </section>
  );
}
