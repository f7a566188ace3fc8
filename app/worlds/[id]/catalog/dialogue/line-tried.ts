import { Signal } from '@/engine/world/signal'

/** From a line's card to the panel that tries the dialogue, which is loaded apart. */
export const lineTried = new Signal<string>()
