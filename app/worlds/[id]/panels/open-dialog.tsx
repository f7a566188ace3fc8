import type { ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { Dialog } from '@/app/ui/dialog'
import { lazyPart, NOT_FETCHED, ReloadButton } from '@/app/ui/lazy-part'
import { SecretField } from '@/app/ui/secret-field'
import type { WorldInfo } from '@/server/api/types'
import { DeleteBranchDialog, NewBranchDialog, RenameBranchDialog } from '../branches/branch-dialogs'
import { MergeDialog } from '../branches/merge-dialog'
import { CompareDialog } from '../compare/compare-dialog'
import type { Editor } from '../editor/editor'
import { CheckpointDialog, DeleteCheckpointDialog } from '../history/checkpoint-dialogs'
import { RestoreDialog } from '../history/restore-dialog'
import { ExportDialog } from '../imports/export-dialog'
import { GroundDialog } from '../imports/ground-dialog'
import { ImportDialog } from '../imports/import-dialog'
import { ModelDialog } from '../imports/model-dialog'
import { GenerateDialog } from '../generator/generate-dialog'
import { GrowDialog } from '../generator/grow-dialog'
import { EditorRequestDialog } from '../reviews/reviews-button'
import { RepackDialog } from '../history/repack-dialog'
import { BringInDialog } from '../unsaved/bring-in-dialog'
import { AddPalette } from './commands/add-palette'
import { CommandPalette } from './commands/command-palette'
import { ShortcutSheet } from './commands/shortcut-sheet'
import { PlayAsPalette } from './playtest/play-as-palette'
import { PublishDraftDialog } from './publish-dialog'

const CatalogDialog = lazyPart(async () => (await import('../catalog/catalog-dialog')).CatalogDialog, {
  failed: ({ editor }) => (
    <Dialog
      title="The catalog could not be fetched"
      description={NOT_FETCHED}
      onClose={() => editor.openDialog(undefined)}
    >
      <div className="flex justify-end gap-2">
        <Button onClick={() => editor.openDialog(undefined)}>Carry on</Button>
        <ReloadButton />
      </div>
    </Dialog>
  ),
})

export function OpenDialog({ editor, world }: { editor: Editor; world: WorldInfo }): ReactNode {
  const { dialog } = editor
  switch (dialog?.name) {
    case 'publish':
      return <PublishDraftDialog editor={editor} world={world} />
    case 'shortcuts':
      return <ShortcutSheet editor={editor} />
    case 'palette':
      return <CommandPalette editor={editor} />
    case 'add':
      return <AddPalette editor={editor} />
    case 'playAs':
      return <PlayAsPalette editor={editor} />
    case 'model':
      return <ModelDialog editor={editor} files={dialog.files} />
    case 'import':
      return <ImportDialog editor={editor} files={dialog.files} />
    case 'repack':
      return <RepackDialog editor={editor} />
    case 'bringIn':
      return <BringInDialog editor={editor} files={dialog.files} />
    case 'export':
      return <ExportDialog editor={editor} />
    case 'ground':
      return <GroundDialog editor={editor} files={dialog.files} />
    case 'catalog':
      return <CatalogDialog editor={editor} collection={dialog.collection} id={dialog.id} line={dialog.line} />
    case 'newBranch':
      return <NewBranchDialog editor={editor} from={dialog.from} />
    case 'merge':
      return <MergeDialog editor={editor} />
    case 'renameBranch':
      return <RenameBranchDialog editor={editor} branch={dialog.branch} />
    case 'deleteBranch':
      return <DeleteBranchDialog editor={editor} branch={dialog.branch} />
    case 'review':
      return <EditorRequestDialog editor={editor} checkpoint={dialog.checkpoint} />
    case 'grow':
      return <GrowDialog editor={editor} />
    case 'generate':
      return <GenerateDialog editor={editor} />
    case 'checkpoint':
      return <CheckpointDialog editor={editor} renaming={dialog.renaming} />
    case 'deleteCheckpoint':
      return <DeleteCheckpointDialog editor={editor} checkpoint={dialog.checkpoint} />
    case 'compare':
      return <CompareDialog editor={editor} given={dialog} />
    case 'restore':
      return <RestoreDialog editor={editor} from={dialog.from} part={dialog.part} />
    case 'link':
      return (
        <Dialog
          title="Link to this view"
          description="It opens this place, with the same selection."
          onClose={() => editor.openDialog(undefined)}
        >
          <SecretField label="Link" value={dialog.link} hint="Only members of this world can open it." />
        </Dialog>
      )
  }
}
