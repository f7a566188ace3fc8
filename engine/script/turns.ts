/** Makes a script's calls take effect in the order that they were made, whether or not it awaits each. */
export class Turns {
  private queue?: Promise<unknown>
  private closed = false

  /** With nothing ahead of it, it acts at once. */
  take<T>(act: () => T | Promise<T>): Promise<T> {
    if (this.closed) return Promise.reject(new Error('The draft was closed.'))
    const result = this.queue ? this.queue.then(act) : new Promise<T>((resolve) => resolve(act()))
    const tail: Promise<unknown> = result
      .catch(() => undefined)
      .then(() => this.queue === tail && (this.queue = undefined))
    this.queue = tail
    return result
  }

  async allTaken(): Promise<void> {
    await this.queue
  }

  close(): void {
    this.closed = true
  }
}
