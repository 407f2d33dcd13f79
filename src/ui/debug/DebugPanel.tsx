import { EmptyState } from '../controls/EmptyState.tsx';

export default function DebugPanel() {
  return <EmptyState title="CPU" />;
}
