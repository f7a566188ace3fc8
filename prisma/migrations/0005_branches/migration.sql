CREATE TYPE "LineageKind" AS ENUM ('branch', 'merge', 'restore');

CREATE TABLE "LineageStep" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "draftId" TEXT NOT NULL,
    "kind" "LineageKind" NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "fromDraftId" TEXT NOT NULL,
    "fromAt" TIMESTAMP(3) NOT NULL,
    "fromSnapshot" TEXT NOT NULL,
    "before" TEXT NOT NULL,
    "after" TEXT NOT NULL,
    "authorName" TEXT,
    CONSTRAINT "LineageStep_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "LineageStep_worldId_draftId_idx" ON "LineageStep"("worldId", "draftId");

ALTER TABLE "LineageStep" ADD CONSTRAINT "LineageStep_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "DeletedBranch" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "snapshot" TEXT NOT NULL,
    "deletedBy" TEXT NOT NULL,
    "deletedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "DeletedBranch_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "DeletedBranch_worldId_idx" ON "DeletedBranch"("worldId");

ALTER TABLE "DeletedBranch" ADD CONSTRAINT "DeletedBranch_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
