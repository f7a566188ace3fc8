const CLEAR_LINE = '\r\x1b[K'
let shown = ''

/** On a terminal, one line that is written over. Elsewhere it would only fill a log. */
export function showProgress(stage: string, share: number): void {
  const line = `${stage}… ${Math.floor(share * 100)}%`
  if (!process.stderr.isTTY || line === shown) return
  process.stderr.write(`${CLEAR_LINE}${(shown = line)}`)
}

export function endProgress(): void {
  if (shown) process.stderr.write(CLEAR_LINE)
  shown = ''
}

export function showWarning(warning: string): void {
  endProgress()
  console.error(`Warning: ${warning}`)
}

export function showResult(line: string): void {
  endProgress()
  console.log(line)
}
