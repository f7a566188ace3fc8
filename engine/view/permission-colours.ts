import type { Permission } from '../world/catalog'

export const PERMISSION_COLOURS: Record<Permission, string> = {
  open: '#6fd6a0',
  'fly-only': '#f2c14e',
  blocked: '#ef6a5f',
}
