import { textColorOn } from "@/lib/color";
import type { Alert } from "@/lib/schemas/alerts";
import { SEVERITY_LABELS } from "@/lib/severity";
import { LocalTime } from "../live/local-time";

type BannerProps = {
  alert: Pick<Alert, "message" | "color" | "severity" | "time" | "url">;
  /** Lets a dismissed banner be hidden before React has started. */
  version?: string;
  onDismiss?(): void;
};

/** One alert, as readers see it and as the desk previews it. */
export function Banner({ alert, version, onDismiss }: BannerProps) {
  return (
    <div
      className="sp-banner"
      data-alert={version}
      style={{ backgroundColor: alert.color, color: textColorOn(alert.color) }}
    >
      <div className="sp-banner-inner">
        <p className="sp-banner-meta">
          <span className="sp-banner-label">{SEVERITY_LABELS[alert.severity]}</span>{" "}
          <LocalTime time={alert.time} />
        </p>
        <p className="sp-banner-message" dir="auto">
          <span>{alert.message}</span>{" "}
          {alert.url && (
            <a className="sp-banner-link" href={alert.url} rel="noopener">
              Read more
            </a>
          )}
        </p>
        {onDismiss && (
          <button type="button" className="sp-banner-dismiss" aria-label="Dismiss alert" onClick={onDismiss}>
            ×
          </button>
        )}
      </div>
    </div>
  );
}
