/** How long a deleted world can be restored for. */
export const BIN_DAYS = 30
