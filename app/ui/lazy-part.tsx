import { useEffect, useState, type ComponentType, type ReactNode } from 'react'
import { Button } from './button'

export const NOT_FETCHED = 'You may be offline, or Worldloom may have been updated since this tab was opened.'

/** Offline, a reload would leave no page at all. */
export function ReloadButton(): ReactNode {
  return navigator.onLine && <Button onClick={() => location.reload()}>Reload</Button>
}

export function NotFetched({ what }: { what: string }): ReactNode {
  return (
    <div role="alert" className="grid content-start justify-items-start gap-2 text-muted">
      {what} could not be fetched. {NOT_FETCHED}
      <ReloadButton />
    </div>
  )
}

/** A component whose code is fetched when it is first shown. If that fails, the page around it carries on. */
export function lazyPart<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  { loading, failed }: { loading?: ReactNode; failed(props: Props): ReactNode },
): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined
  return function LazyPart(props) {
    const [outcome, setOutcome] = useState<'loaded' | 'failed'>()
    useEffect(() => {
      if (Loaded) return setOutcome('loaded')
      load().then(
        (component) => ((Loaded = component), setOutcome('loaded')),
        () => setOutcome('failed'),
      )
    }, [])
    return Loaded ? <Loaded {...props} /> : outcome === 'failed' ? failed(props) : loading
  }
}
