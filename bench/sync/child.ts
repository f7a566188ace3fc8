import { fork } from 'node:child_process'
import { once } from 'node:events'

/** This benchmark again, in one of its other roles. */
export function startChild(role: string) {
  const child = fork(process.argv[1], [role])
  const ended = once(child, 'exit')
  return {
    pid: child.pid!,
    async ask<Answer>(message: object | string): Promise<Answer> {
      child.send(message, () => undefined)
      const [answer] = await Promise.race([
        once(child, 'message'),
        ended.then(() => Promise.reject(new Error(`The ${role} process stopped.`))),
      ])
      return answer as Answer
    },
    async stop() {
      child.kill('SIGKILL')
      await ended
    },
  }
}

/** In the child: the next thing that its parent asks. It ends with its parent. */
export async function question<Message>(): Promise<Message> {
  process.once('disconnect', () => process.exit())
  return (await once(process, 'message'))[0] as Message
}
