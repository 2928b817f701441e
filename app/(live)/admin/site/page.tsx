import { SiteForm } from "@/components/desk/site/site-form";

export const metadata = { title: "Site" };

export default function SitePage() {
  return <SiteForm />;
}
