/** Adds an item to the list that the map holds under `key`, and starts that list if there is none. */
export function addToList<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = map.get(key);
  if (list) list.push(item);
  else map.set(key, [item]);
}
