/** Keeps everything in memory. Put your database here. */
export function createStore() {
  const collections = new Map();
  const list = (name) => collections.get(name) ?? [];
  return {
    list,
    get: (name, id) => list(name).find((item) => item.id === id),
    add(name, fields) {
      const item = { ...fields, id: list(name).length + 1 };
      collections.set(name, [...list(name), item]);
      return item;
    },
  };
}
