import { Component, type ReactNode } from "react";
import { Problem } from "../parts/notices.js";

/** Keeps the navigation alive when a page fails, as when its code was replaced by an upgrade. */
export class Boundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <Problem title="This page could not be drawn">{String(error)} Reload to try again.</Problem>;
  }
}
