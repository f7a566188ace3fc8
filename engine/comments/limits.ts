export const MAX_COMMENT_LENGTH = 5000
/** The most that one answer lists, and so the most pins that a view has. */
export const MAX_THREADS_LISTED = 1000
