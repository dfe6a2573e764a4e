import { availableParallelism } from "node:os";

/**
 * Works through the items on all cores, and keeps their order.
 * @template Item, Result @param {Item[]} items @param {(item: Item, index: number) => Promise<Result>} work
 */
export async function mapInParallel(items, work) {
  /** @type {Result[]} */
  const results = [];
  const queue = items.entries();
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item, index);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  return results;
}

/** The whole numbers from first to last. @param {number} first @param {number} last */
export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
