/** Distances in tiles, on which the game and the checks of a world must agree. */

/** How far an entity is moved to get it out of something. */
export const RESCUE_RADIUS = 48
/** Far enough to talk over a counter. */
export const TALK_REACH = 2
export const PICK_UP_REACH = 1
/** A waypoint that is inside something counts as reached from this near. */
export const WAYPOINT_REACH = 2
