import { GitPullRequest, Rocket, ScrollText, Server, Users, type LucideIcon } from 'lucide-react'

/** Under `/worlds/:id`, in the order of their tabs. */
export const WORLD_PAGES: { path: string; label: string; icon: LucideIcon }[] = [
  { path: 'reviews', label: 'Reviews', icon: GitPullRequest },
  { path: 'releases', label: 'Releases', icon: Rocket },
  { path: 'servers', label: 'Servers', icon: Server },
  { path: 'audit', label: 'Audit log', icon: ScrollText },
  { path: 'settings', label: 'Team', icon: Users },
]
