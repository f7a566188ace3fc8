/** Something that a player may do to what is under the pointer. */
export interface Interaction {
  verb: string
  /** Of whom or what. */
  name?: string
  run(): void
}
