CREATE TYPE "ServerState" AS ENUM ('starting', 'serving', 'draining', 'stopped');
CREATE TYPE "Recall" AS ENUM ('elsewhere', 'access');
CREATE TYPE "RolloutState" AS ENUM ('trying', 'passed', 'stopped', 'overtaken');

CREATE TABLE "ServerKey" (
    "id" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "ServerKey_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "GameServer" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "keyId" TEXT,
    "url" TEXT,
    "capacity" INTEGER,
    "run" TEXT,
    "sequence" INTEGER NOT NULL DEFAULT 0,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "state" "ServerState" NOT NULL,
    "version" INTEGER,
    "players" INTEGER NOT NULL DEFAULT 0,
    "expected" INTEGER NOT NULL DEFAULT 0,
    "vitals" JSONB NOT NULL,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "heardAt" TIMESTAMP(3) NOT NULL,
    CONSTRAINT "GameServer_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "PlayerLease" (
    "worldId" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "playerId" TEXT NOT NULL,
    "serverId" TEXT NOT NULL,
    "recall" "Recall",
    CONSTRAINT "PlayerLease_pkey" PRIMARY KEY ("worldId", "channel", "playerId")
);

CREATE TABLE "Rollout" (
    "id" TEXT NOT NULL,
    "worldId" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "fromVersion" INTEGER NOT NULL,
    "toVersion" INTEGER NOT NULL,
    "seconds" INTEGER NOT NULL,
    "state" "RolloutState" NOT NULL,
    "server" TEXT,
    "run" TEXT,
    "runningSince" TIMESTAMP(3),
    "reason" TEXT,
    "startedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMP(3),
    CONSTRAINT "Rollout_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "ServerKey_secretHash_key" ON "ServerKey"("secretHash");
CREATE INDEX "ServerKey_worldId_idx" ON "ServerKey"("worldId");
CREATE UNIQUE INDEX "GameServer_worldId_channel_name_key" ON "GameServer"("worldId", "channel", "name");
CREATE INDEX "PlayerLease_serverId_idx" ON "PlayerLease"("serverId");
CREATE INDEX "Rollout_worldId_channel_startedAt_idx" ON "Rollout"("worldId", "channel", "startedAt");
CREATE INDEX "Rollout_state_idx" ON "Rollout"("state");

ALTER TABLE "ServerKey" ADD CONSTRAINT "ServerKey_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "GameServer" ADD CONSTRAINT "GameServer_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "GameServer" ADD CONSTRAINT "GameServer_keyId_fkey" FOREIGN KEY ("keyId") REFERENCES "ServerKey"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "PlayerLease" ADD CONSTRAINT "PlayerLease_serverId_fkey" FOREIGN KEY ("serverId") REFERENCES "GameServer"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Rollout" ADD CONSTRAINT "Rollout_worldId_fkey" FOREIGN KEY ("worldId") REFERENCES "World"("id") ON DELETE CASCADE ON UPDATE CASCADE;
