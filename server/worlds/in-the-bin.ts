/** For a query's `where`: a world that is not in the bin. */
export const NOT_BINNED = { deletedAt: null } as const

/** Only for those who had a part in it. To others, it does not exist. */
export const IN_THE_BIN = 'This world has been deleted. An owner can restore it from the bin.'
