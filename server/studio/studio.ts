import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { getRequestListener } from '@hono/node-server'
import { Gate } from '../accounts/gate'
import { inviteFirstAdministrator } from '../accounts/invitations'
import { OpenSockets } from '../accounts/open-sockets'
import { newSecret, storedSecret } from '../accounts/secrets'
import { openSessions } from '../accounts/sessions'
import { sweepAccounts } from '../accounts/sweep-accounts'
import { createApi } from '../api/api'
import { Background } from '../background/background'
import { Jobs } from '../background/jobs'
import { resumeJobs } from '../background/resume-jobs'
import { collectionJob, planCollection } from '../blobs/collect-blobs'
import { silentBus } from '../cluster/bus'
import { Nodes } from '../cluster/nodes'
import { RedisBus } from '../cluster/redis-bus'
import { shareNews } from '../cluster/share-news'
import { openDatabase } from '../database/database'
import { startEmbeddedPostgres } from '../database/embedded-postgres'
import { migrate } from '../database/migrate'
import { Fleet } from '../fleet/fleet'
import { watchFleet } from '../fleet/watch-fleet'
import { PublicGames } from '../guests/public-games'
import { CheckpointClock } from '../history/checkpoint-clock'
import { Imports } from '../imports/import-progress'
import { localUrl } from '../listen'
import { log } from '../log'
import { registerGauges } from '../monitoring/gauges'
import { News } from '../news'
import { Channels } from '../releases/channels'
import { Publications } from '../releases/publications'
import { releaseJobs } from '../releases/release-jobs'
import { SampleBuilder } from '../sample/sample-builder'
import { SAMPLES } from '../sample/samples'
import type { Services } from '../services'
import type { Settings } from '../settings'
import { Rooms } from '../sync/rooms'
import { FrontDoor, LISTENER_OPTIONS } from './front-door'
import { GameProcess } from './game-process'
import { GameRouter, NODE_TICKET_HEADER } from './game-router'
import { withOtherBuilds } from './other-builds'
import { startPages } from './pages'
import { pagesOnDemand } from './pages-on-demand'
import { Upgrades } from './upgrades'

/** How long a stop waits for each. */
const PATIENCE_MS = { requests: 10_000, jobs: 3000, sockets: 1000 }

export interface StudioOptions {
  settings: Settings
  dev: boolean
  progress(step: string): void
  /** Takes each thing that has been started, to be stopped in the opposite order. */
  onStop(stop: () => unknown): void
}

export interface RunningStudio {
  url: string
  /** Set until the first administrator has been made. */
  setupUrl?: string
  /** Rejects if this node must not go on. */
  failed: Promise<never>
}

/** One process on one port: the API and the sockets, ahead of Next's pages. */
export async function startStudio({ settings, dev, progress, onStop }: StudioOptions): Promise<RunningStudio> {
  const { host, dataFolder, publicUrl, adminToken } = settings
  // The port comes first, so that a taken one fails before anything has been started.
  const door = new FrontDoor()
  const port = await door.open(settings.port, host)
  onStop(() => door.close())
  const url = publicUrl ?? localUrl(host, port)

  let { databaseUrl } = settings
  if (!databaseUrl) {
    progress('Starting Postgres')
    const postgres = await startEmbeddedPostgres(dataFolder, settings.postgresPrograms)
    onStop(postgres.stop)
    databaseUrl = postgres.url
  }
  progress('Updating the database')
  await migrate(databaseUrl)
  const db = openDatabase(databaseUrl, 16)
  onStop(() => db.$disconnect())

  progress('Starting the studio and the game server')
  const gameServerKey = newSecret()
  const sessions = await openSessions(db, url, settings.oidc)
  const game = new GameProcess({
    studioUrl: localUrl(host, port),
    key: gameServerKey,
    cacheFolder: join(dataFolder, 'builds'),
    logLevel: settings.logLevel,
  })
  const bus = settings.redisUrl ? await RedisBus.open(settings.redisUrl, db) : silentBus()
  onStop(() => bus.close())
  const nodes = await Nodes.join({ id: bus.nodeId, databaseUrl, host, port, url: settings.nodeUrl })
  onStop(() => nodes.leave())
  if (bus.state === 'alone' && nodes.others.length > 0)
    log.warn('Another node is using this database. Without REDIS_URL, nodes follow each other slowly')
  const news = new News()
  shareNews(news, bus, nodes)
  const [background, importing] = [new Background(databaseUrl), new Background(databaseUrl)]
  const upkeep = new Background(databaseUrl)
  onStop(() => upkeep.stop())
  const services: Services = {
    db,
    bus,
    nodes,
    sessions,
    publicUrl,
    gate: new Gate({ db, sessions, publicUrl, adminToken, gameServerKey }),
    sockets: new OpenSockets(db, bus, nodes),
    rooms: new Rooms({ db, news, bus, upkeep }),
    channels: new Channels(db, bus),
    publications: new Publications(db, bus),
    jobs: new Jobs(databaseUrl, nodes),
    startsWithSample: settings.startsWithSample,
    webhookNetworks: settings.webhookNetworks,
    trustedProxies: settings.trustedProxies,
    background,
    importing,
    imports: new Imports(bus),
    fleet: new Fleet(db, bus, nodes, game),
    publicGames: await PublicGames.open(db, bus),
    metricsToken: settings.metricsToken,
    news,
  }
  onStop(() => door.finishSockets(PATIENCE_MS.sockets))
  // A database that is down is reported by everything else.
  onStop(() => services.publications.handOn().catch(() => undefined))
  onStop(() => Promise.all([background.stop(), importing.stop(), game.stop()]))
  onStop(() => Promise.all([services.rooms.closeAll(), services.jobs.stop(PATIENCE_MS.jobs)]))
  onStop(() => news.closeAll())
  const samples = new SampleBuilder(services, localUrl(host, port))
  await services.jobs.start([...releaseJobs(services), collectionJob(services), [SAMPLES, (id) => samples.build(id)]])
  await planCollection(services)
  await resumeJobs(services)
  onStop(await watchFleet(services))
  onStop(sweepAccounts(services))
  await game.start()
  const pages = pagesOnDemand(() => startPages(dev, host, port, publicUrl))
  onStop(pages.close)

  const setupPath = await inviteFirstAdministrator(db, nodes.upSince)
  let stopping = false
  const api = getRequestListener(createApi(services, () => game.ready && !stopping).fetch, LISTENER_OPTIONS)
  const clock = new CheckpointClock(services)
  onStop(() => clock.stop())
  const games = new GameRouter(nodes, services.fleet.hosts, game, await storedSecret(db, 'nodes'))
  const upgrades = new Upgrades(services, games, clock)
  const page = dev ? pages.handle : withOtherBuilds(nodes, pages.handle)
  registerGauges(services, door)
  door.serve({
    request: (request, response) => void (request.url?.startsWith('/api/') ? api : page)(request, response),
    async upgrade({ request, socket, head }) {
      if (request.headers[NODE_TICKET_HEADER]) return games.receive({ request, socket, head })
      if (dev && request.url?.startsWith('/_next/')) return pages.upgrade(request, socket, head)
      return upgrades.handle(request, socket, head)
    },
  })

  onStop(() => (games.closeAll(), door.finishRequests(PATIENCE_MS.requests)))
  // While the API still answers, so that it can save its players. They meet again on another node.
  onStop(async () => {
    await nodes.announceStop()
    await game.stop()
    await services.fleet.hosts.releaseAll().catch(() => undefined)
  })
  onStop(() => {
    stopping = true
    door.stopKeepingAlive()
    return sleep(settings.stopDelayMs)
  })
  samples.start()
  onStop(() => samples.stop())
  const failed = new Promise<never>((_, reject) => nodes.outdated.listen(reject))
  return { url, setupUrl: setupPath && url + setupPath, failed }
}
