import { z } from 'zod/v4'

// Browsers get this in place of `zod`, which would otherwise try `eval` and so break the content security policy.
z.config({ jitless: true })

export { z }
