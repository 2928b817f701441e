import { Component, type ReactNode, Suspense } from "react";

type LateProps = { children: ReactNode; onFailure?: ReactNode };

/** Around code that is fetched on first use. Whether that is slow or fails, the banner must go on working. */
export class LateLoading extends Component<LateProps, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError = () => ({ failed: true });

  override render() {
    return this.state.failed ? this.props.onFailure : <Suspense>{this.props.children}</Suspense>;
  }
}
