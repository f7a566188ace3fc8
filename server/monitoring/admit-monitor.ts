import { isAdministrator, type Gate, type Principal } from '../accounts/gate'
import { sameSecret } from '../accounts/secrets'
import { HttpError } from '../http-error'

/** Resolves with nobody for the metrics token, which opens nothing else and is checked without the database. */
export async function admitMonitor(
  gate: Gate,
  token: string | undefined,
  headers: Headers,
): Promise<Principal | undefined> {
  if (sameSecret(headers.get('authorization') ?? '', token && `Bearer ${token}`)) return undefined
  const principal = await gate.identify(headers)
  if (isAdministrator(principal)) return principal
  throw new HttpError(403, 'This covers every world, so it takes an administrator or WORLDLOOM_METRICS_TOKEN.')
}
