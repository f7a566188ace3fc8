/** Of what a page and the studio say to each other, over the API and the sync socket. */
export const PROTOCOL = 1
/** Raised when the studio can no longer serve older pages. A client that names no protocol is always served. */
export const OLDEST_PROTOCOL = 1

export const PROTOCOL_HEADER = 'worldloom-protocol'
export const BUILD_HEADER = 'worldloom-build'
export const UPGRADE_REQUIRED = 426
