/** Opens the thread wherever it now shows: in its draft, or as it was made if that has gone. */
export const threadLink = (worldId: string, threadId: string): string => `/worlds/${worldId}/threads/${threadId}`
