ALTER TABLE "Token" ADD COLUMN "makerId" TEXT;

CREATE TABLE "Review" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "draftId" TEXT NOT NULL,
    "draftName" TEXT NOT NULL,
    "closed" BOOLEAN NOT NULL DEFAULT false,
    CONSTRAINT "Review_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Review_worldId_number_key" ON "Review"("worldId", "number");

ALTER TABLE "Review" ADD CONSTRAINT "Review_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TYPE "ReviewEventKind" AS ENUM ('request', 'approval', 'changes', 'close', 'reopen');

CREATE TABLE "ReviewEvent" (
    "reviewId" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "kind" "ReviewEventKind" NOT NULL,
    "checkpointId" TEXT NOT NULL,
    "snapshot" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "note" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    CONSTRAINT "ReviewEvent_pkey" PRIMARY KEY ("reviewId", "sequence")
);

CREATE INDEX "ReviewEvent_snapshot_idx" ON "ReviewEvent"("snapshot");

CREATE INDEX "ReviewEvent_checkpointId_idx" ON "ReviewEvent"("checkpointId");

ALTER TABLE "ReviewEvent" ADD CONSTRAINT "ReviewEvent_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "Reviewer" (
    "reviewId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "asked" BOOLEAN NOT NULL DEFAULT false,
    "seenRound" INTEGER,
    "seenBefore" INTEGER,
    CONSTRAINT "Reviewer_pkey" PRIMARY KEY ("reviewId", "userId")
);

ALTER TABLE "Reviewer" ADD CONSTRAINT "Reviewer_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "GuestLink" (
    "id" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "reviewId" TEXT NOT NULL,
    "checkpointId" TEXT NOT NULL,
    "snapshot" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "makerId" TEXT NOT NULL,
    "makerName" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    CONSTRAINT "GuestLink_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "GuestLink_secretHash_key" ON "GuestLink"("secretHash");

CREATE INDEX "GuestLink_reviewId_idx" ON "GuestLink"("reviewId");

ALTER TABLE "GuestLink" ADD CONSTRAINT "GuestLink_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "ReviewGuest" (
    "id" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "linkId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    CONSTRAINT "ReviewGuest_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "ReviewGuest_secretHash_key" ON "ReviewGuest"("secretHash");

CREATE INDEX "ReviewGuest_linkId_idx" ON "ReviewGuest"("linkId");

ALTER TABLE "ReviewGuest" ADD CONSTRAINT "ReviewGuest_linkId_fkey" FOREIGN KEY ("linkId") REFERENCES "GuestLink"("id") ON DELETE CASCADE ON UPDATE CASCADE;
