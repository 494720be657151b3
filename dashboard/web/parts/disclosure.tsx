import { type ReactNode, useState } from "react";

interface DisclosureProps {
  summary: ReactNode;
  className?: string;
  children: ReactNode;
}

/** Its content is built only once opened, since a page may hold hundreds. */
export function Disclosure({ summary, className, children }: DisclosureProps) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className={className} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && children}
    </details>
  );
}
