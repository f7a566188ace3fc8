/** A bridge runs east to west. Its kind and its model are both made from its plan, so feet meet the walkway. */
export interface BridgePlan {
  length: number
  width: number
  /** Metres from its base to the walkway. */
  deck: number
}

export const BRIDGE_PLANS = {
  'wooden-bridge': { length: 8, width: 3, deck: 0.25 },
  footbridge: { length: 5, width: 2, deck: 0.25 },
  'stone-bridge': { length: 10, width: 4, deck: 0.25 },
  jetty: { length: 6, width: 2, deck: 0.25 },
} satisfies Record<string, BridgePlan>
