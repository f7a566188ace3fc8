CREATE TABLE "FolderBase" (
    "worldId" TEXT NOT NULL,
    "snapshot" TEXT NOT NULL,

    CONSTRAINT "FolderBase_pkey" PRIMARY KEY ("worldId","snapshot")
);

ALTER TABLE "FolderBase" ADD CONSTRAINT "FolderBase_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
