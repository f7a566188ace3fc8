CREATE TABLE "Node" (
    "id" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "stopping" BOOLEAN NOT NULL,
    "notes" JSONB NOT NULL,
    "steadySince" TIMESTAMP(3) NOT NULL,
    "heardAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Node_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "HostedGame" (
    "path" TEXT NOT NULL,
    "nodeId" TEXT NOT NULL,

    CONSTRAINT "HostedGame_pkey" PRIMARY KEY ("path")
);

ALTER TABLE "HostedGame" ADD CONSTRAINT "HostedGame_nodeId_fkey" FOREIGN KEY ("nodeId") REFERENCES "Node"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "AccessChange" (
    "id" TEXT NOT NULL,
    "principalId" TEXT NOT NULL,
    "worldId" TEXT,
    "recalled" BOOLEAN NOT NULL DEFAULT false,
    "at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "AccessChange_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "Publication" ADD COLUMN "nodeId" TEXT;
