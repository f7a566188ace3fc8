import { createServer, type RequestListener } from 'node:http'
import { join } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import { Gate } from '../accounts/gate'
import { inviteFirstAdministrator } from '../accounts/invitations'
import { OpenSockets } from '../accounts/open-sockets'
import { newSecret } from '../accounts/secrets'
import { openSessions } from '../accounts/sessions'
import { createApi } from '../api/api'
import { Background } from '../background/background'
import { Jobs } from '../background/jobs'
import { resumeJobs } from '../background/resume-jobs'
import { silentBus } from '../cluster/bus'
import { RedisBus } from '../cluster/redis-bus'
import { openDatabase } from '../database/database'
import { startEmbeddedPostgres } from '../database/embedded-postgres'
import { migrate } from '../database/migrate'
import { Fleet } from '../fleet/fleet'
import { watchFleet } from '../fleet/watch-fleet'
import { PublicGames } from '../guests/public-games'
import { CheckpointClock } from '../history/checkpoint-clock'
import { problem } from '../http-error'
import { listen, localUrl } from '../listen'
import { News } from '../news'
import { Channels } from '../releases/channels'
import { Publications } from '../releases/publications'
import { releaseJobs } from '../releases/release-jobs'
import type { Services } from '../services'
import type { Settings } from '../settings'
import { refuseUpgrade } from '../sockets'
import { Rooms } from '../sync/rooms'
import { GameProcess } from './game-process'
import { startPages } from './pages'
import { pagesOnDemand } from './pages-on-demand'
import { Upgrades } from './upgrades'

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
}

/** One process on one port: the API and the sockets, ahead of Next's pages. */
export async function startStudio({ settings, dev, progress, onStop }: StudioOptions): Promise<RunningStudio> {
  const { host, dataFolder, publicUrl, adminToken } = settings
  const listenerOptions = { overrideGlobalObjects: false }
  const notReady = getRequestListener(() => problem(503, 'The studio is starting or stopping.'), listenerOptions)
  let running: { request: RequestListener; upgrades: Upgrades['handle'] } | undefined

  // The port comes first, so that a taken one fails before anything has been started.
  const server = createServer((request, response) => void (running?.request ?? notReady)(request, response))
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy())
    if (running) void running.upgrades(request, socket, head)
    else refuseUpgrade(socket, 503, 'The studio is starting or stopping.')
  })
  // Longer than clients keep an idle connection, so none sends a request into one that is being closed.
  server.keepAliveTimeout = 65_000
  const port = await listen(server, settings.port, host)
  onStop(() => server.close().closeAllConnections())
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
  const sessions = await openSessions(db, url)
  const game = new GameProcess({
    studioUrl: localUrl(host, port),
    key: gameServerKey,
    cacheFolder: join(dataFolder, 'builds'),
  })
  const bus = settings.redisUrl ? await RedisBus.open(settings.redisUrl, db) : silentBus()
  onStop(() => bus.close())
  const news = new News()
  const services: Services = {
    db,
    bus,
    sessions,
    publicUrl,
    gate: new Gate({ db, sessions, publicUrl, adminToken, gameServerKey }),
    sockets: new OpenSockets(),
    rooms: new Rooms({ db, news, bus }),
    channels: new Channels(db),
    publications: new Publications(db),
    jobs: new Jobs(databaseUrl),
    webhookNetworks: settings.webhookNetworks,
    background: new Background(databaseUrl),
    importing: new Background(databaseUrl),
    fleet: new Fleet(db, game),
    publicGames: await PublicGames.open(db),
    news,
  }
  onStop(() =>
    Promise.all([services.rooms.closeAll(), services.background.stop(), services.importing.stop(), game.stop()]),
  )
  onStop(() => services.jobs.stop())
  await services.jobs.start(releaseJobs(services))
  await resumeJobs(services)
  onStop(await watchFleet(services))
  await game.start()
  const pages = pagesOnDemand(() => startPages(dev, host, port))
  onStop(pages.close)

  const setupPath = await inviteFirstAdministrator(db)
  const api = getRequestListener(createApi(services, () => game.ready).fetch, listenerOptions)
  const clock = new CheckpointClock(services)
  onStop(() => clock.stop())
  const upgrades = new Upgrades(services, game, clock)
  running = {
    request: (request, response) =>
      request.url?.startsWith('/api/') ? void api(request, response) : pages.handle(request, response),
    upgrades: async (request, socket, head) =>
      dev && request.url?.startsWith('/_next/')
        ? pages.upgrade(request, socket, head)
        : upgrades.handle(request, socket, head),
  }
  onStop(() => (running = undefined))
  // While the API still answers, so that it can save its players.
  onStop(() => game.stop())
  return { url, setupUrl: setupPath && url + setupPath }
}
