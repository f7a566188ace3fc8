import { useEffect, useState, type ReactNode } from 'react'
import { PreviewFrame } from './preview-frame'

/** The chosen image itself, north up. */
export function HeightmapPreview({ file }: { file?: File }): ReactNode {
  const [url, setUrl] = useState<string>()
  useEffect(() => {
    const made = file && URL.createObjectURL(file)
    setUrl(made)
    return () => void (made && URL.revokeObjectURL(made))
  }, [file])
  return (
    <PreviewFrame caption={'One pixel is one tile corner. Black is lowest, and north is up.'}>
      {url ? (
        <img
          src={url}
          alt="The chosen image"
          className="absolute size-full object-contain"
          onError={() => setUrl(undefined)}
        />
      ) : (
        <p className="text-muted">Choose a PNG to see it here.</p>
      )}
    </PreviewFrame>
  )
}
