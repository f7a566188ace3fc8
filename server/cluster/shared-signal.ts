import { Signal } from '../../engine/world/signal'
import type { Bus } from './bus'

/** A signal that the other nodes hear too, unless the bus loses it. Its values are JSON. */
export class SharedSignal<T> {
  /** Those that this node has emitted. */
  readonly here = new Signal<T>()
  readonly elsewhere = new Signal<{ value: T; node: string }>()

  constructor(
    private readonly bus: Bus,
    private readonly topic: string,
  ) {
    bus.subscribe(topic, (message, node) =>
      this.elsewhere.emit({ value: JSON.parse(Buffer.from(message).toString()) as T, node }),
    )
  }

  emit(value: T): void {
    this.bus.publish(this.topic, Buffer.from(JSON.stringify(value)))
    this.here.emit(value)
  }

  /** To those of every node. Returns the function that stops listening. */
  listen(listener: (value: T) => void): () => void {
    const stops = [this.here.listen(listener), this.elsewhere.listen(({ value }) => listener(value))]
    return () => stops.forEach((stop) => stop())
  }
}
