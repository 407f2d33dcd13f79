import { EmptyState } from '../controls/EmptyState.tsx';

export default function RegistersPanel() {
  return <EmptyState title="Registers" />;
}
