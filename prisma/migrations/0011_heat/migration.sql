CREATE TABLE "HeatChunk" (
    "worldId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "key" INTEGER NOT NULL,
    "counts" BYTEA NOT NULL,
    "total" BIGINT NOT NULL,
    "most" INTEGER NOT NULL,

    CONSTRAINT "HeatChunk_pkey" PRIMARY KEY ("worldId","version","kind","key")
);

ALTER TABLE "HeatChunk" ADD CONSTRAINT "HeatChunk_worldId_version_fkey" FOREIGN KEY ("worldId", "version") REFERENCES "Release"("worldId", "version") ON DELETE CASCADE ON UPDATE CASCADE;
