import { Component } from "react";
import type { ReactNode } from "react";
import { messageOf } from "../state/notices.ts";

/** Keeps a failure in one view from blanking the others. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure: string | null }> {
  override state: { failure: string | null } = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === null) return this.props.children;
    return (
      <div className="empty-state" role="alert">
        <p>This view could not be shown: {this.state.failure}</p>
        <button type="button" onClick={() => location.reload()}>
          Reload the page
        </button>
      </div>
    );
  }
}
