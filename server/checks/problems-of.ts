import { countProblems, describeProblem, summariseProblems, type Problem } from '../../engine/build/checks/problem'
import type { Hash } from '../../engine/world/blobs'
import { HttpError } from '../http-error'
import type { Services } from '../services'

/** In the refusal's sentence. Its `problems` has the rest. */
const MOST_QUOTED = 10

/** Errors first. */
export function problemsOf(
  { background }: Pick<Services, 'background'>,
  worldId: string,
  snapshot: Hash,
): Promise<Problem[]> {
  return background.run('problems', worldId, snapshot)
}

export async function refuseErrors(
  services: Pick<Services, 'background'>,
  worldId: string,
  snapshot: Hash,
): Promise<void> {
  const problems = (await problemsOf(services, worldId, snapshot)).filter(({ severity }) => severity === 'error')
  if (problems.length === 0) return
  const quoted = problems.slice(0, MOST_QUOTED).map(describeProblem)
  const more = countProblems(problems.slice(MOST_QUOTED), 'error')
  const detail = [
    `The world has ${summariseProblems(problems)}, so it cannot be released.`,
    ...quoted,
    ...(more > 0 ? [`And ${more.toLocaleString('en')} more.`] : []),
  ]
  throw new HttpError(422, detail.join(' '), { problems })
}
