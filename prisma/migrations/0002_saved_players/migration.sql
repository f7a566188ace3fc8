CREATE TABLE "SavedPlayer" (
    "worldId" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "playerId" TEXT NOT NULL,
    "state" JSONB NOT NULL,
    "savedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "SavedPlayer_pkey" PRIMARY KEY ("worldId", "channel", "playerId")
);

ALTER TABLE "SavedPlayer" ADD CONSTRAINT "SavedPlayer_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
