// For ids that were checked when the problem was read, so that a miss is a bug.

export function byId<Item extends { id: string }>(items: Item[], id: string | undefined): Item {
  return found(
    items.find((item) => item.id === id),
    id,
  );
}

export function entryOf<Item>(items: Map<string, Item>, id: string | undefined): Item {
  return found(items.get(id ?? ''), id);
}

function found<Item>(item: Item | undefined, id: string | undefined): Item {
  if (item === undefined) throw new Error(`the simulated world holds nothing with the id "${id}"`);
  return item;
}
