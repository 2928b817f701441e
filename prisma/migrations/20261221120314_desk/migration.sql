-- AlterTable
ALTER TABLE "Alert" ADD COLUMN     "approval" JSONB,
ADD COLUMN     "awaitsApproval" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "correctedAt" TIMESTAMPTZ(3),
ADD COLUMN     "fixedExpiry" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "sendAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" TEXT,
    "actorName" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "alertId" TEXT,
    "version" JSONB,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Receipt" (
    "alertId" TEXT NOT NULL,
    "stage" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,

    CONSTRAINT "Receipt_pkey" PRIMARY KEY ("alertId","stage","memberId")
);

-- CreateTable
CREATE TABLE "Reach" (
    "alertId" TEXT NOT NULL,
    "stage" TEXT NOT NULL,
    "step" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "Reach_pkey" PRIMARY KEY ("alertId","stage","step")
);

-- CreateTable
CREATE TABLE "Heartbeat" (
    "id" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "census" JSONB,

    CONSTRAINT "Heartbeat_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "AuditEntry_at_id_idx" ON "AuditEntry"("at", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_alertId_idx" ON "AuditEntry"("alertId");

-- CreateIndex
CREATE INDEX "Receipt_memberId_idx" ON "Receipt"("memberId");

-- CreateIndex
CREATE INDEX "Alert_state_idx" ON "Alert"("state");

-- CreateIndex
CREATE INDEX "Alert_awaitsApproval_idx" ON "Alert"("awaitsApproval");

-- AddForeignKey
ALTER TABLE "Receipt" ADD CONSTRAINT "Receipt_alertId_fkey" FOREIGN KEY ("alertId") REFERENCES "Alert"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Receipt" ADD CONSTRAINT "Receipt_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Reach" ADD CONSTRAINT "Reach_alertId_fkey" FOREIGN KEY ("alertId") REFERENCES "Alert"("id") ON DELETE CASCADE ON UPDATE CASCADE;
