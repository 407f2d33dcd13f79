import { EmptyState } from '../controls/EmptyState.tsx';

export default function EditorPanel() {
  return <EmptyState title="Editor" />;
}
