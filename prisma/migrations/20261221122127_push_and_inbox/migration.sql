-- AlterTable
ALTER TABLE "Member" ADD COLUMN     "quietHours" JSONB,
ADD COLUMN     "readUpTo" BIGINT NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "Device" (
    "id" TEXT NOT NULL,
    "endpoint" TEXT NOT NULL,
    "p256dh" TEXT NOT NULL,
    "auth" TEXT NOT NULL,
    "signInId" TEXT,
    "shard" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Device_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Push" (
    "alertId" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "notified" BOOLEAN NOT NULL DEFAULT true,
    "settled" INTEGER NOT NULL DEFAULT 0,
    "accepted" BOOLEAN NOT NULL DEFAULT false,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "retryAt" TIMESTAMPTZ(3),

    CONSTRAINT "Push_pkey" PRIMARY KEY ("alertId","deviceId")
);

-- CreateTable
CREATE TABLE "InboxMark" (
    "memberId" TEXT NOT NULL,
    "alertId" TEXT NOT NULL,
    "read" INTEGER NOT NULL DEFAULT 0,
    "dismissed" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "InboxMark_pkey" PRIMARY KEY ("memberId","alertId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Device_endpoint_key" ON "Device"("endpoint");

-- CreateIndex
CREATE INDEX "Device_shard_id_idx" ON "Device"("shard", "id");

-- CreateIndex
CREATE INDEX "Device_signInId_idx" ON "Device"("signInId");

-- CreateIndex
CREATE INDEX "Push_deviceId_idx" ON "Push"("deviceId");

-- AddForeignKey
ALTER TABLE "Device" ADD CONSTRAINT "Device_signInId_fkey" FOREIGN KEY ("signInId") REFERENCES "SignIn"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Push" ADD CONSTRAINT "Push_alertId_fkey" FOREIGN KEY ("alertId") REFERENCES "Alert"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Push" ADD CONSTRAINT "Push_deviceId_fkey" FOREIGN KEY ("deviceId") REFERENCES "Device"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InboxMark" ADD CONSTRAINT "InboxMark_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InboxMark" ADD CONSTRAINT "InboxMark_alertId_fkey" FOREIGN KEY ("alertId") REFERENCES "Alert"("id") ON DELETE CASCADE ON UPDATE CASCADE;
