import { Copy } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { Button } from './button'
import { toast } from './toasts'

/** A link or a token that is shown this once. */
export function SecretField({ label, value, hint }: { label: string; value: string; hint: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null)
  async function copy(): Promise<void> {
    input.current?.select()
    try {
      await navigator.clipboard.writeText(value)
      toast(`${label} copied.`)
    } catch {
      // Browsers keep the clipboard from pages that are not on HTTPS.
      toast('It is selected. Press Ctrl+C to copy it.')
    }
  }
  return (
    <div className="grid gap-2 rounded-lg border border-accent/40 bg-accent/5 p-3">
      <div className="flex gap-2">
        <input
          ref={input}
          readOnly
          aria-label={label}
          value={value}
          className="control font-mono text-xs"
          onFocus={({ target }) => target.select()}
        />
        <Button icon={Copy} onClick={copy}>
          Copy
        </Button>
      </div>
      <p className="text-xs text-muted">{hint}</p>
    </div>
  )
}
