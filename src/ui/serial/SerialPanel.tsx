import { EmptyState } from '../controls/EmptyState.tsx';

export default function SerialPanel() {
  return <EmptyState title="Serial" />;
}
