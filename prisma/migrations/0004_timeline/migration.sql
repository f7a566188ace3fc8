ALTER TABLE "Draft" ADD COLUMN "checkedHead" BIGINT NOT NULL DEFAULT 1;

CREATE INDEX "Checkpoint_draftId_createdAt_idx" ON "Checkpoint"("draftId", "createdAt");

CREATE TABLE "Activity" (
    "id" TEXT NOT NULL,
    "draftId" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "places" JSONB NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "endedAt" TIMESTAMP(3) NOT NULL,
    CONSTRAINT "Activity_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Activity_draftId_createdAt_idx" ON "Activity"("draftId", "createdAt");

ALTER TABLE "Activity" ADD CONSTRAINT "Activity_draftId_fkey" FOREIGN KEY ("draftId") REFERENCES "Draft"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "Restore" (
    "id" TEXT NOT NULL,
    "before" TEXT NOT NULL,
    "after" TEXT NOT NULL,
    "takenBack" BOOLEAN NOT NULL DEFAULT false,
    CONSTRAINT "Restore_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "Restore" ADD CONSTRAINT "Restore_id_fkey" FOREIGN KEY ("id") REFERENCES "Activity"("id") ON DELETE CASCADE ON UPDATE CASCADE;
