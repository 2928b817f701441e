"use client";

import { Paper } from "@/components/paper/paper";
import { Sheet } from "@/components/ui/sheet";

export default function ErrorPage() {
  return (
    <Paper>
      <Sheet title="This page could not be loaded">
        <p>The database may be away for a moment. Alerts will still appear here.</p>
        <p>
          <button type="button" className="button button-primary" onClick={() => window.location.reload()}>
            Try again
          </button>
        </p>
      </Sheet>
    </Paper>
  );
}
