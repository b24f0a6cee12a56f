// A card's places in the album's named orders and among its openers: renamed, taken out, and given back.
import { castArray, isEqual, isPlainObject, mapKeys } from 'lodash-es'
import type { Places } from '../import/ledger.ts'
import type { LenientSource } from '../read/album.ts'
import { looseName } from '../read/folder.ts'
import { foldKey } from '../read/keys.ts'
import type { Change } from './change.ts'
import { parseBytes, plainValueOf } from './document.ts'
import type { JsonChanges } from './json.ts'
import { namesOf } from './slug.ts'

type Order = JsonChanges & { cards: unknown[] }
type OrderPlace = Places['orders'][number]

export interface Lists {
  orders: unknown[]
  openers: unknown[]
}

/** A removed card */
export interface Placed {
  slug: string
  places: Places
}

const isOrder = (order: unknown): order is Order => isPlainObject(order) && Array.isArray((order as Order).cards)
const nameOf = (slug: unknown): string => looseName(String(slug))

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

/** Tells whether two slugs are of one card, which may have been renamed between them. */
function slugComparer({ cardFiles }: LenientSource): (a: unknown, b: unknown) => boolean {
  const present = new Map(cardFiles.map(namesOf).flatMap(names => names.map(name => [name, names[0]])))
  const identify = (slug: unknown): string => present.get(nameOf(slug)) ?? nameOf(slug)
  return (a, b) => identify(a) === identify(b)
}

/** Puts a slug behind the nearest of those that stood before it. */
function withSlug(source: LenientSource, slugs: unknown[], slug: string, then: string[]): unknown[] {
  const isSame = slugComparer(source)
  const place = then.findIndex(other => isSame(other, slug))
  if (place < 0 || slugs.some(other => isSame(other, slug))) return slugs
  const found = then.slice(0, place).map(earlier => slugs.findIndex(other => isSame(other, earlier)))
  return slugs.toSpliced((found.findLast(index => index >= 0) ?? -1) + 1, 0, then[place])
}

/** By its name, or if it has been renamed, by having just those of its cards that are still there */
function findOrder(source: LenientSource, orders: unknown[], place: OrderPlace, names: unknown[]): number {
  const named = orders.findIndex(order => isOrder(order) && order.title === place.title)
  if (named >= 0) return named
  const isSame = slugComparer(source)
  return orders.findIndex(order => isOrder(order) && !names.includes(order.title)
    && order.cards.every(slug => place.cards.some(other => isSame(other, slug))))
}

/**
 * The lists with a removed card in its places again. An order that the band has deleted since stays deleted.
 * @param removed All removed cards. An order that went with its last card is kept with that one.
 */
export function withPlacesOf(source: LenientSource, lists: Lists, { slug, places }: Placed, removed: Placed[]): Lists {
  const orders = [...lists.orders]
  const emptied = new Map(removed.flatMap(other => other.places.orders).filter(({ keys }) => keys)
    .map(({ title, keys }) => [title, keys]))
  const isAway = (title: string): boolean =>
    emptied.has(title) && !orders.some(order => isOrder(order) && order.title === title)
  for (const place of places.orders) {
    const index = isAway(place.title) ? -1 : findOrder(source, orders, place, places.orderTitles)
    const order = orders[index] as Order | undefined
    const cards = withSlug(source, order?.cards ?? [], slug, place.cards)
    const earlier = places.orderTitles.slice(0, places.orderTitles.indexOf(place.title)).filter(title => !isAway(title))
    if (order) orders[index] = { ...order, cards }
    else if (isAway(place.title)) orders.splice(earlier.length, 0, { ...emptied.get(place.title), cards })
  }
  return { orders, openers: withSlug(source, lists.openers, slug, places.openers) }
}

/** An order with every key that its file gives it, the band's own too */
function allKeysOf({ albumFile }: LenientSource, order: Order, index: number): JsonChanges {
  const file = mapKeys(plainValueOf(parseBytes(albumFile.bytes!)) as JsonChanges, (_, key) => foldKey(key))
  const known = new Map(Object.keys(order).map(key => [foldKey(key), key]))
  return mapKeys(castArray(file.orders)[index] as JsonChanges, (_, key) => known.get(foldKey(key)) ?? key)
}

/**
 * Where a card stands. Those that were removed before it are counted in, so that they may come back in any order.
 * @param isLeaving Tells the slugs of all the cards that go now.
 */
export function placesOf(
  source: LenientSource, names: string[], isLeaving: (slug: string) => boolean, removed: Placed[],
): Places {
  const now = listsOf(source)
  const full = removed.reduce((lists, card) => withPlacesOf(source, lists, card, removed), now)
  const holdsCard = (slugs: unknown[]): boolean => slugs.some(slug => names.includes(nameOf(slug)))
  const orders = full.orders.filter(isOrder)
  function placeIn({ title, cards }: Order): OrderPlace {
    const index = now.orders.findIndex(order => isOrder(order) && order.title === title)
    const order = now.orders[index] as Order | undefined
    const isEmptied = order?.cards.every(slug => isLeaving(String(slug)))
    return { title: String(title), cards: cards.map(String), keys: isEmptied ? allKeysOf(source, order!, index) : undefined }
  }
  return {
    orderTitles: orders.map(({ title }) => String(title)),
    orders: orders.filter(({ cards }) => holdsCard(cards)).map(placeIn),
    openers: holdsCard(full.openers) ? full.openers.map(String) : [],
  }
}
