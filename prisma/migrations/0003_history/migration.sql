CREATE TYPE "CheckpointReason" AS ENUM ('named', 'timer', 'import', 'generation', 'merge', 'restore', 'release', 'review', 'branch');

ALTER TABLE "Draft" ADD COLUMN "name" TEXT NOT NULL DEFAULT 'Main draft';

ALTER TABLE "Release" ADD COLUMN "snapshot" TEXT NOT NULL;

CREATE TABLE "Checkpoint" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "draftId" TEXT NOT NULL,
    "snapshot" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "reason" "CheckpointReason" NOT NULL,
    "authorId" TEXT,
    "authorName" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Checkpoint_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Checkpoint_worldId_createdAt_idx" ON "Checkpoint"("worldId", "createdAt");

ALTER TABLE "Checkpoint" ADD CONSTRAINT "Checkpoint_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
