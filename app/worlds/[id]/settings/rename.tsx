import type { ReactNode } from 'react'
import { studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Form } from '@/app/ui/form'
import { Section } from '@/app/ui/site-page'
import type { WorldInfo } from '@/server/api/types'

export function Rename({ world, onChange }: { world: WorldInfo; onChange(): void }): ReactNode {
  return (
    <Section title="Name" detail="Links and scripts use the world’s id, so they keep working.">
      <Form
        onSubmit={(values) => studio.request('PATCH', `/worlds/${world.id}`, values).then(onChange)}
        className="flex flex-wrap gap-2"
      >
        {({ busy, error }) => (
          <>
            <input
              aria-label="World name"
              name="name"
              defaultValue={world.name}
              maxLength={80}
              required
              autoComplete="off"
              className="control flex-1"
            />
            <Button type="submit" busy={busy}>
              Rename
            </Button>
            {error}
          </>
        )}
      </Form>
    </Section>
  )
}
