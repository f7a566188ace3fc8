import { accountRoutes } from './account-routes'
import { artRoutes } from './art-routes'
import { binRoutes } from './bin-routes'
import { blobRoutes } from './blob-routes'
import { branchRoutes } from './branch-routes'
import { changeRoutes } from './change-routes'
import { buildFileRoutes } from './build-file-routes'
import { channelRoutes } from './channel-routes'
import { commentRoutes } from './comment-routes'
import { damageRoutes } from './damage-routes'
import { draftRoutes } from './draft-routes'
import { exportRoutes } from './export-routes'
import { fleetRoutes } from './fleet-routes'
import { guestLinkRoutes } from './guest-link-routes'
import { guestRoutes } from './guest-routes'
import { heatRoutes } from './heat-routes'
import { folderRoutes } from './folder-routes'
import { historyRoutes } from './history-routes'
import { importRoutes } from './import-routes'
import { inboxRoutes } from './inbox-routes'
import { invitationRoutes } from './invitation-routes'
import { mapRoutes } from './map-routes'
import { memberRoutes } from './member-routes'
import { mergeRoutes } from './merge-routes'
import { monitoringRoutes } from './monitoring-routes'
import { oidcRoutes } from './oidc-routes'
import { playerRoutes } from './player-routes'
import { problemRoutes } from './problem-routes'
import { releaseRoutes } from './release-routes'
import { reviewRoutes } from './review-routes'
import type { Route } from './route'
import { sampleRoutes } from './sample-routes'
import { serverRoutes } from './server-routes'
import { terrainRoutes } from './terrain-routes'
import { tokenRoutes } from './token-routes'
import { userRoutes } from './user-routes'
import { webhookRoutes } from './webhook-routes'
import { worldRoutes } from './world-routes'

export const ROUTES: Route[] = [
  ...accountRoutes,
  ...oidcRoutes,
  ...userRoutes,
  ...worldRoutes,
  ...binRoutes,
  ...sampleRoutes,
  ...memberRoutes,
  ...invitationRoutes,
  ...tokenRoutes,
  ...draftRoutes,
  ...damageRoutes,
  ...branchRoutes,
  ...mergeRoutes,
  ...terrainRoutes,
  ...historyRoutes,
  ...changeRoutes,
  ...blobRoutes,
  ...importRoutes,
  ...exportRoutes,
  ...folderRoutes,
  ...artRoutes,
  ...commentRoutes,
  ...inboxRoutes,
  ...reviewRoutes,
  ...guestLinkRoutes,
  ...mapRoutes,
  ...problemRoutes,
  ...releaseRoutes,
  ...channelRoutes,
  ...webhookRoutes,
  ...playerRoutes,
  ...fleetRoutes,
  ...serverRoutes,
  ...monitoringRoutes,
  ...buildFileRoutes,
  ...guestRoutes,
  ...heatRoutes,
]
