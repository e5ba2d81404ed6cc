/** Something that happens in the machine, for onlookers. Check `heard` first, and it costs nothing while nobody listens. */
export class Signal<Event> {
  /** Not state: onlookers come and go. */
  #listeners: readonly ((event: Event) => void)[] = [];

  get heard(): boolean {
    return this.#listeners.length > 0;
  }

  /** Returns the way to stop listening. */
  listen(listener: (event: Event) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  emit(event: Event): void {
    for (const listener of this.#listeners) listener(event);
  }
}
