#!/usr/bin/env node
import { Command, Option } from 'commander'
import { FormatError } from '../engine/world/binary'
import type { Flags } from './commands/format-flags'
import type { GameFlags } from './commands/game'
import type { PullFlags } from './commands/pull'
import { PREFERENCES } from './folders/clashes'
import type { ReleaseFlags } from './commands/releases'
import type { UserFlags } from './commands/user'
import { OperatorError } from './operator-error'

// Each command loads its own code, so that a small one does not wait for the studio's.
const program = new Command('worldloom').description('Build game worlds together.')

program
  .command('start')
  .description('run the studio and a game server')
  .addOption(new Option('--dev', 'compile pages as they change').hideHelp())
  .addHelpText(
    'after',
    '\nSettings, from the environment: PORT, HOST, WORLDLOOM_DATA, WORLDLOOM_PUBLIC_URL, DATABASE_URL, REDIS_URL, WORLDLOOM_NODE_URL, WORLDLOOM_STOP_DELAY, WORLDLOOM_LOG_LEVEL, WORLDLOOM_METRICS_TOKEN, WORLDLOOM_POSTGRES, WORLDLOOM_ADMIN_TOKEN, WORLDLOOM_WEBHOOK_NETWORKS, WORLDLOOM_TRUSTED_PROXIES, WORLDLOOM_OIDC_ISSUER, WORLDLOOM_OIDC_CLIENT_ID, WORLDLOOM_OIDC_CLIENT_SECRET, WORLDLOOM_OIDC_LABEL, WORLDLOOM_SAMPLE.',
  )
  .action(async (options: { dev?: boolean }) => (await import('./commands/start')).start(options))

const SAME_DATABASE = '\nThe database is the one that `start` would use: DATABASE_URL, or the one in WORLDLOOM_DATA.'

program
  .command('backup')
  .description('write all of a studio, running or not, to one file')
  .argument('<file>', 'such as studio.wlbackup. It holds the studio’s secrets')
  .addHelpText('after', SAME_DATABASE)
  .action(async (file: string) => (await import('./commands/backup')).backup(file))

program
  .command('restore')
  .description('fill an empty studio, which is not running, from a backup')
  .argument('<file>', 'from `worldloom backup`, of this version or an earlier one')
  .addHelpText('after', SAME_DATABASE)
  .action(async (file: string) => (await import('./commands/restore')).restore(file))

program
  .command('check')
  .description('list a world’s problems, and fail if any is an error')
  .argument('<in>', 'a world folder, or any file that can be imported')
  .option('--json', 'print them as the API lists them')
  .action(async (input: string, flags: Flags & { json?: boolean }) =>
    (await import('./commands/check')).check(input, flags),
  )

program
  .command('convert')
  .description('import a world from one format, and write it in another')
  .argument('<in>', 'a world folder, a heightmap, a Tiled map, scenery YAML, a Moving AI .map, or a zip of one')
  .argument('<out>', 'a .png, .r16, .asc, .tmx or .glb; or a world folder, as a .zip or with no extension')
  .action(async (input: string, output: string, flags: Flags) =>
    (await import('./commands/convert')).convert(input, output, flags),
  )

program
  .command('build')
  .description('write one file that `worldloom game` runs with no studio')
  .argument('<in>', 'a world folder or any file that can be imported; or from a studio, release:N or channel:NAME')
  .argument('<out>', 'such as world.wlbuild')
  .addOption(new Option('--url <url>', 'the studio’s address').env('WORLDLOOM_URL'))
  .addOption(new Option('--token <token>', 'a token of that world').env('WORLDLOOM_TOKEN'))
  .addOption(new Option('--world <id>', 'needed only if the token opens several').env('WORLDLOOM_WORLD'))
  .action(async (input: string, output: string, flags: Flags) =>
    (await import('./commands/build')).build(input, output, flags),
  )

program
  .command('picture')
  .description('draw a world from above, north up')
  .argument('<in>', 'a world folder, or any file that convert reads')
  .argument('<out>', 'a .png')
  .action(async (input: string, output: string, flags: Flags) =>
    (await import('./commands/picture')).picture(input, output, flags),
  )

program
  .command('game')
  .description('run a game server, on a build file or following a channel of a studio')
  .argument('[file]', 'from `worldloom build`. It is run with no studio, and taken up again whenever it is replaced')
  .addOption(new Option('--url <url>', 'the studio’s address').env('WORLDLOOM_URL'))
  .addOption(new Option('--key <key>', 'a server key, from the world’s Servers page').env('WORLDLOOM_TOKEN'))
  .option(
    '--name <name>',
    'one that no other server on the channel has (default: the file’s, or this machine’s and the port)',
  )
  .option('--capacity <players>', 'the most that it takes (default: 500)')
  .option('--cache <megabytes>', 'of builds to keep on disk (default: 256)')
  .addHelpText(
    'after',
    '\nSettings, from the environment: PORT (3100), HOST, WORLDLOOM_PUBLIC_URL, WORLDLOOM_DATA, WORLDLOOM_LOG_LEVEL, WORLDLOOM_METRICS_TOKEN, WORLDLOOM_TRUSTED_PROXIES.',
  )
  .action(async (file: string | undefined, flags: GameFlags) => (await import('./commands/game')).game(file, flags))

program
  .command('model')
  .description('run the model import on a file, and report what it finds')
  .argument('<file>', 'a .glb, a .gltf with its files beside it, or a .zip')
  .option('--json', 'print {triangles, size, animations, warnings}')
  .action(async (file: string, options: { json?: boolean }) => (await import('./commands/model')).model(file, options))

program
  .command('path')
  .description('find the length of the shortest path for each scenario, with the search that the game uses')
  .argument('<in>', 'a Moving AI .map, a world folder, or any file that convert reads')
  .requiredOption('--scenarios <file>', 'a Moving AI .scen for a map of that size')
  .option('--json', 'print {lengths, searchMs}')
  .action(async (map: string, options: Flags & { scenarios: string; json?: boolean }) =>
    (await import('./commands/path')).path(map, options),
  )

// These take their flags from the formats, which are loaded only for them.
for (const command of program.commands)
  if (
    ['check', 'convert', 'picture', 'path', 'build'].includes(command.name()) &&
    process.argv.includes(command.name())
  )
    (await import('./commands/format-flags')).addFlags(command)

const studioCommand = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .addOption(new Option('--url <url>', 'the studio’s address').env('WORLDLOOM_URL'))
    .addOption(new Option('--token <token>', 'from the world’s Team page').env('WORLDLOOM_TOKEN'))
    .addOption(new Option('--world <id>', 'needed only if the token opens several').env('WORLDLOOM_WORLD'))
    .option('--json', 'print the studio’s answer')
const prefer = (): Option =>
  new Option('--prefer <side>', 'which wins where both have changed one thing').choices(PREFERENCES)

studioCommand('pull', 'write a draft of a studio as a world folder, keeping changes that are not yet pushed')
  .argument('<folder>', 'an empty one, or one that was pulled before')
  .option('--branch <name>', 'for a first pull (default: the main draft)')
  .addOption(prefer())
  .action(async (folder: string, flags: PullFlags) => (await import('./commands/pull')).pull(folder, flags))

studioCommand('push', 'merge a world folder’s changes into the draft that it was pulled from')
  .argument('<folder>', 'one that was pulled')
  .addOption(prefer())
  .action(async (folder: string, flags: PullFlags) => (await import('./commands/push')).push(folder, flags))

const releaseCommand = (name: string, description: string): Command =>
  studioCommand(name, description).option('--canary [seconds]', 'try it on one server first (default: 30 seconds)')
const AT = ['--at <time>', 'move the channel then, and not now: such as 2030-01-31T09:00:00Z'] as const

releaseCommand('publish', 'build a draft or a checkpoint of a studio into a numbered release')
  .option('--notes <text>', 'what has changed')
  .option('--channel <name>', 'put it on this channel')
  .option('--from <ref>', 'checkpoint:ID, or draft:ID for a branch (default: the main draft)')
  .option(...AT)
  .action(async (flags: ReleaseFlags) => (await import('./commands/releases')).publish(flags))

releaseCommand('promote', 'put a release on a channel')
  .argument('<release>', 'a version, or the channel that has it')
  .argument('<channel>', 'where it goes')
  .option(...AT)
  .action(async (source: string, channel: string, flags: ReleaseFlags) =>
    (await import('./commands/releases')).promote(source, channel, flags),
  )

releaseCommand('rollback', 'put a channel back on the release that it had before')
  .argument('[channel]', 'which one', 'live')
  .action(async (channel: string, flags: ReleaseFlags) =>
    (await import('./commands/releases')).rollback(channel, flags),
  )

const user = program.command('user').description('manage a studio’s accounts')
const userCommand = (name: string, description: string): Command =>
  user
    .command(name)
    .description(description)
    .addOption(new Option('--url <url>', 'the studio’s address').env('WORLDLOOM_URL'))
    .addOption(new Option('--token <token>', 'its WORLDLOOM_ADMIN_TOKEN').env('WORLDLOOM_TOKEN'))
    .option('--json', 'print the result as JSON')
    .addHelpText('after', '\nWith no address, it uses the database that `worldloom start` would, and needs no token.')

userCommand('list', 'list the accounts').action(async (flags: UserFlags) =>
  (await import('./commands/user')).list(flags),
)

userCommand('add', 'add an account, and print the link with which its owner chooses a password')
  .argument('<email>', 'what they sign in with')
  .option('--name <name>', 'what others see (default: the address, up to the @)')
  .option('--administrator', 'make them one')
  .action(async (email: string, flags: UserFlags) => (await import('./commands/user')).add(email, flags))

userCommand('reset-password', 'end someone’s password and sessions, and print the link with which they choose another')
  .argument('<email>', 'of their account')
  .action(async (email: string, flags: UserFlags) => (await import('./commands/user')).reset(email, flags))

try {
  await program.parseAsync()
} catch (error) {
  console.error(error instanceof OperatorError || error instanceof FormatError ? error.message : error)
  process.exitCode = 1
}
// Next leaves timers behind. Output to a pipe is flushed first.
process.stdout.write('', () => process.exit())
