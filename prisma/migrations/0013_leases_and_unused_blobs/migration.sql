CREATE TABLE "TerrainLease" (
    "draftId" TEXT NOT NULL,
    "holder" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "share" DOUBLE PRECISION,

    CONSTRAINT "TerrainLease_pkey" PRIMARY KEY ("draftId")
);

ALTER TABLE "TerrainLease" ADD CONSTRAINT "TerrainLease_draftId_fkey" FOREIGN KEY ("draftId") REFERENCES "Draft"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Blob" ADD COLUMN "unusedSince" TIMESTAMP(3);
