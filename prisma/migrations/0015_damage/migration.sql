ALTER TABLE "Draft" ADD COLUMN "damage" TEXT;

CREATE TABLE "SetAsideUpdate" (
    "worldId" TEXT NOT NULL,
    "draftId" TEXT NOT NULL,
    "epoch" TEXT NOT NULL,
    "sequence" BIGINT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "setAsideAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SetAsideUpdate_pkey" PRIMARY KEY ("worldId","draftId","epoch","sequence")
);

ALTER TABLE "SetAsideUpdate" ADD CONSTRAINT "SetAsideUpdate_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
