import { useEffect, useState } from 'preact/hooks';

/** A value that components follow. */
export class Store<Value> {
  private readonly listeners = new Set<(value: Value) => void>();

  constructor(public value: Value) {}

  set(value: Value): void {
    this.value = value;
    for (const listener of this.listeners) listener(value);
  }

  /** Calls the listener now and at each change, until the function that it returns is called. */
  follow(listener: (value: Value) => void): () => void {
    this.listeners.add(listener);
    listener(this.value);
    return () => void this.listeners.delete(listener);
  }
}

export function useStore<Value>(store: Store<Value>): Value {
  const [, setSeen] = useState(store.value);
  useEffect(() => store.follow(setSeen), [store]);
  return store.value;
}
