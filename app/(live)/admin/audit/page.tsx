import { AuditList } from "@/components/desk/audit/audit-list";

export const metadata = { title: "Audit log" };

export default function AuditPage() {
  return <AuditList />;
}
