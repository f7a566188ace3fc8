import { useState, type ReactNode } from 'react'
import { useQuery } from '@/app/data/use-query'
import { OptionFields } from '@/app/imports/option-fields'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { ErrorNote, Form } from '@/app/ui/form'
import type { Fields } from '@/engine/draft/edit'
import type { ExportFormat } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { download } from '../editor/export-folder'
import { Row } from '../panels/rows'

export function ExportDialog({ editor }: { editor: Editor }): ReactNode {
  const { data: formats = [], error: unlisted } = useQuery<ExportFormat[]>('/export-formats')
  const [extension, setExtension] = useState('glb')
  const { toolName, region } = editor.workbench
  const [options, setOptions] = useState<Fields>(toolName === 'region' && region ? { region } : {})
  const format = formats.find((each) => each.extension === extension)
  const close = (): void => editor.openDialog(undefined)

  async function submit(): Promise<void> {
    await download(
      editor,
      editor.ref,
      `export?${new URLSearchParams({ format: extension, options: JSON.stringify(options) })}`,
    )
    close()
  }

  return (
    <Dialog
      title="Export for another program"
      description="The whole world, or the region that you have marked. Only a world folder keeps everything."
      onClose={close}
    >
      <Form onSubmit={submit}>
        {({ busy, error }) => (
          <>
            <div className="grid gap-2">
              <Row label="Format">
                <select
                  aria-label="Format"
                  className="control"
                  value={extension}
                  onChange={({ target }) => setExtension(target.value)}
                >
                  {formats.map(({ description, extension }) => (
                    <option key={extension} value={extension}>
                      {description.replace(/^an? /, '')} (.{extension})
                    </option>
                  ))}
                </select>
              </Row>
              {format && <OptionFields fields={format.options} values={options} onChange={setOptions} />}
            </div>
            {unlisted ? <ErrorNote>{unlisted}</ErrorNote> : error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" busy={busy} disabled={!format}>
                Export
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
