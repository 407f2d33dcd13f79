import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../lab/notices.ts';
import { Button } from './Button.tsx';
import { EmptyState } from './EmptyState.tsx';

interface Props {
  what: string;
  /** A change of it clears the fault. */
  resetKey?: unknown;
  children: ReactNode;
}

interface State {
  fault: string | null;
  resetKey?: unknown;
}

export class ErrorBoundary extends Component<Props, State> {
  override state: State = { fault: null };

  static getDerivedStateFromError(error: unknown): State {
    return { fault: messageOf(error) };
  }

  static getDerivedStateFromProps({ resetKey }: Props, state: State): State | null {
    return resetKey === state.resetKey ? null : { fault: null, resetKey };
  }

  override render(): ReactNode {
    if (this.state.fault === null) return this.props.children;
    return (
      <EmptyState icon={TriangleAlert} title={`${this.props.what} failed`}>
        <p role="alert">{this.state.fault}</p>
        <p className="fault-actions">
          <Button onClick={() => this.setState({ fault: null })}>Try again</Button>{' '}
          <Button onClick={() => location.reload()}>Reload the page</Button>
        </p>
      </EmptyState>
    );
  }
}
