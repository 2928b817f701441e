import type { ReactNode } from "react";

/** A page that is one heading and one short column. */
export function Sheet({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="mx-auto grid w-full max-w-md grid-cols-1 gap-4 py-10">
      <h1 className="font-serif text-3xl font-bold">{title}</h1>
      {children}
    </div>
  );
}

export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section aria-label={title} className="min-w-0">
      <div className="mb-3 flex min-h-10 flex-wrap items-center justify-between gap-2">
        <h2 className="font-serif text-2xl font-bold">{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}
