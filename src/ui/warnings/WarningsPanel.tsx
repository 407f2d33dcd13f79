import { EmptyState } from '../controls/EmptyState.tsx';

export default function WarningsPanel() {
  return <EmptyState title="Warnings" />;
}
