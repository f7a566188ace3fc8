import { checkSnapshot } from '../../engine/build/checks/checker'
import { countProblems, describeProblem, summariseProblems, type Problem } from '../../engine/build/checks/problem'
import { OperatorError } from '../operator-error'
import { optionsOf, type Flags } from './format-flags'
import { openWorld } from './open-world'

export function lineOf(problem: Problem): string {
  const { severity, check, object } = problem
  // A name may hold anything, and a terminal obeys control characters.
  const text = describeProblem(problem).replace(/\p{Cc}/gu, ' ')
  return `${severity.padEnd(7)}  ${text}  [${check}${object ? ` ${object.collection}/${object.id}` : ''}]`
}

export async function check(input: string, flags: Flags & { json?: boolean }): Promise<void> {
  const { snapshot, read } = await openWorld(input, optionsOf(flags))
  const problems = await checkSnapshot(snapshot, (hash) => read(hash).catch(() => undefined))
  if (flags.json) console.log(JSON.stringify(problems))
  else for (const problem of problems) console.log(lineOf(problem))
  const summary = `${summariseProblems(problems)} in ${input}.`
  if (countProblems(problems, 'error') > 0) throw new OperatorError(summary)
  console.error(summary)
}
