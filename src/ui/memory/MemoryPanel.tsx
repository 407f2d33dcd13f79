import { EmptyState } from '../controls/EmptyState.tsx';

export default function MemoryPanel() {
  return <EmptyState title="Memory" />;
}
