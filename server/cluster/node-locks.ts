/** Keys of Postgres's advisory locks, as SQL. A node holds both, shared, for as long as it runs. */

/** Whoever changes the schema takes this one alone. */
export const RUNNING_LOCK = `hashtextextended('worldloom nodes', 0)`

export const nodeLock = (id: string): string => `hashtextextended('node ' || ${id}, 0)`
