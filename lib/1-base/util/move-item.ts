/** A copy with one item moved. A move past either end changes nothing. */
export function moveItem<T>(items: readonly T[], from: number, to: number): T[] {
  const copy = [...items];
  if (to >= 0 && to < copy.length) copy.splice(to, 0, ...copy.splice(from, 1));
  return copy;
}
