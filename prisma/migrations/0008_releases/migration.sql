CREATE TYPE "PublicationState" AS ENUM ('waiting', 'done', 'failed');
CREATE TYPE "DeliveryState" AS ENUM ('waiting', 'delivered', 'failed');

ALTER TABLE "Release"
    ADD COLUMN "compiler" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "size" BIGINT,
    ADD COLUMN "changes" TEXT,
    ADD COLUMN "thumbnail" BYTEA;

ALTER TABLE "Channel"
    ADD COLUMN "earlier" JSONB NOT NULL DEFAULT '[]',
    ADD COLUMN "public" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "Protection" (
    "worldId" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "approvals" INTEGER NOT NULL,
    CONSTRAINT "Protection_pkey" PRIMARY KEY ("worldId", "channel")
);

CREATE TABLE "Publication" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "snapshot" TEXT NOT NULL,
    "draftId" TEXT,
    "takenAt" TIMESTAMP(3) NOT NULL,
    "notes" TEXT NOT NULL,
    "channel" TEXT,
    "at" TIMESTAMP(3),
    "canary" INTEGER,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "state" "PublicationState" NOT NULL DEFAULT 'waiting',
    "tries" INTEGER NOT NULL DEFAULT 0,
    "version" INTEGER,
    "status" INTEGER,
    "error" TEXT,
    "members" JSONB,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Publication_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Schedule" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "channel" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "canary" INTEGER,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "error" TEXT,
    CONSTRAINT "Schedule_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "AuditEntry" (
    "worldId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "action" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "actorId" TEXT,
    "actorName" TEXT,
    "channel" TEXT,
    "version" INTEGER,
    "at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("worldId", "number")
);

CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "actions" JSONB NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Delivery" (
    "id" TEXT NOT NULL,
    "webhookId" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "state" "DeliveryState" NOT NULL DEFAULT 'waiting',
    "tries" INTEGER NOT NULL DEFAULT 0,
    "outcome" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Publication_worldId_createdAt_idx" ON "Publication"("worldId", "createdAt");
CREATE INDEX "Schedule_worldId_at_idx" ON "Schedule"("worldId", "at");
CREATE INDEX "Webhook_worldId_idx" ON "Webhook"("worldId");
CREATE INDEX "Delivery_webhookId_createdAt_idx" ON "Delivery"("webhookId", "createdAt");

ALTER TABLE "Protection" ADD CONSTRAINT "Protection_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Webhook" ADD CONSTRAINT "Webhook_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_worldId_version_fkey" FOREIGN KEY ("worldId", "version") REFERENCES "Release"("worldId", "version") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "Webhook"("id") ON DELETE CASCADE ON UPDATE CASCADE;
