// The lists of slugs in the album's file: its named orders and its openers.
import { castArray, isEqual, isPlainObject } from 'lodash-es'
import type { LenientSource } from '../read/source.ts'
import type { Change } from './change.ts'
import type { JsonChanges } from '../json/edit.ts'

export type Order = JsonChanges & { cards: unknown[] }

export interface Lists {
  orders: unknown[]
  openers: unknown[]
}

export const isOrder = (order: unknown): order is Order =>
  isPlainObject(order) && Array.isArray((order as Order).cards)

export function listsOf({ albumFile: { written = {} } }: LenientSource): Lists {
  return { orders: Array.isArray(written.orders) ? written.orders : [], openers: castArray(written.openers ?? []) }
}

export function saveLists(source: LenientSource, change: Change, lists: Lists): void {
  const before = listsOf(source)
  const changed = (['orders', 'openers'] as const).filter(key => !isEqual(before[key], lists[key]))
  const keys = Object.fromEntries(changed.map(key => [key, lists[key].length ? lists[key] : undefined]))
  if (changed.length) change.setKeys(source.albumFile.file, keys, source.albumFile.written)
}

/** @param replace Gives what stands in a slug's place: another, or nothing. An order with no card left is taken out. */
export function withSlugsReplaced({ orders, openers }: Lists, replace: (slug: string) => string[]): Lists {
  const replaceIn = (slugs: unknown[]): unknown[] =>
    slugs.flatMap(slug => typeof slug === 'string' || typeof slug === 'number' ? replace(String(slug)) : slug)
  function replaceInOrder(order: unknown): unknown[] {
    if (!isOrder(order)) return [order]
    const cards = replaceIn(order.cards)
    const isEmptied = order.cards.length && !cards.length
    return isEmptied ? [] : [{ ...order, cards }]
  }
  return { orders: orders.flatMap(replaceInOrder), openers: replaceIn(openers) }
}
