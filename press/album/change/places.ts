// Notes where removed cards stood in the album's lists, and puts them there again, in whichever order they come back.
import { castArray, mapKeys } from 'lodash-es'
import { z } from 'zod'
import type { LenientSource } from '../read/source.ts'
import { looseName } from '../read/folder.ts'
import { foldKey } from '../read/keys/spelling.ts'
import { parseBytes, plainValueOf } from '../json/document.ts'
import type { JsonChanges } from '../json/edit.ts'
import { namesOf } from './slug.ts'
import { isOrder, type Lists, listsOf, type Order } from './slug-lists.ts'

/** In a list of slugs, as that would be with all removed cards in it */
const placeSchema = z.object({
  index: z.number(),
  /** The slug before it */
  follows: z.string().optional(),
})

/** As content/imported.json keeps them */
export const placesSchema = z.object({
  /** Of all the album's orders */
  orderTitles: z.array(z.string()),
  orders: z.array(placeSchema.extend({
    title: z.string(),
    /** A card that stayed in it, by which it is known under another title */
    companion: z.string().optional(),
    /** The order's own, if it went with this card */
    keys: z.record(z.string(), z.unknown()).optional(),
  })),
  opener: placeSchema.optional(),
})

type Place = z.output<typeof placeSchema>
export type Places = z.output<typeof placesSchema>

export interface RemovedCard {
  slug: string
  places: Places
}

/** An order with every key that its file gives it, the band's own too */
function allKeysOf({ albumFile }: LenientSource, order: Order, index: number): JsonChanges {
  const file = mapKeys(plainValueOf(parseBytes(albumFile.bytes!)) as JsonChanges, (_, key) => foldKey(key))
  const known = new Map(Object.keys(order).map(key => [foldKey(key), key]))
  return mapKeys(castArray(file.orders)[index] as JsonChanges, (_, key) => known.get(foldKey(key)) ?? key)
}

export class PlaceKeeper {
  readonly #source: LenientSource
  /** By each name that a card has had, the one that it has now */
  readonly #presentNames: Map<string, string>
  readonly #removed: Map<string, RemovedCard>
  /** By title, the orders that went with their last card */
  readonly #emptied: Map<string, JsonChanges | undefined>
  /** With all removed cards in them */
  #fullLists?: Lists

  constructor(source: LenientSource, removed: RemovedCard[]) {
    this.#source = source
    this.#presentNames = new Map(source.cardFiles.map(namesOf).flatMap(names => names.map(name => [name, names[0]!])))
    this.#removed = new Map(removed.map(card => [this.#identify(card.slug), card]))
    const emptied = removed.flatMap(({ places }) => places.orders).filter(({ keys }) => keys)
    this.#emptied = new Map(emptied.map(({ title, keys }) => [title, keys]))
  }

  /** @param isLeaving Tells the slugs of all the cards that go now. */
  placesOf(slug: string, isLeaving: (slug: string) => boolean): Places {
    const now = listsOf(this.#source)
    this.#fullLists ??= [...this.#removed.values()].reduce((lists, card) => this.withCard(lists, card), now)
    const placeInOrder = ({ title, cards }: Order): Places['orders'] => {
      const place = this.#placeIn(cards, slug)
      const index = now.orders.findIndex(order => isOrder(order) && order.title === title)
      const order = now.orders[index] as Order | undefined
      if (!place || !order) return []
      const companion = order.cards.map(String).find(other => !isLeaving(other))
      const keys = companion ? undefined : allKeysOf(this.#source, order, index)
      return [{ title: String(title), ...place, companion, keys }]
    }
    const orders = this.#fullLists.orders.filter(isOrder)
    return {
      orderTitles: orders.map(({ title }) => String(title)),
      orders: orders.flatMap(placeInOrder),
      opener: this.#placeIn(this.#fullLists.openers, slug),
    }
  }

  /** The lists with a removed card in its places again. An order that the band has deleted since stays deleted. */
  withCard(lists: Lists, { slug, places }: RemovedCard): Lists {
    const orders = [...lists.orders]
    const indexOf = (title: string): number => orders.findIndex(order => isOrder(order) && order.title === title)
    const isAway = (title: string): boolean => this.#emptied.has(title) && indexOf(title) < 0
    for (const { title, companion } of places.orders) {
      const earlier = places.orderTitles.slice(0, places.orderTitles.indexOf(title))
      const place = earlier.filter(other => !isAway(other)).length
      if (isAway(title)) orders.splice(place, 0, { ...this.#emptied.get(title), cards: [] })
      const there = orders[place]
      const isRetitled = isOrder(there) && !places.orderTitles.includes(String(there.title))
        && !!companion && this.#indexIn(there.cards, companion) >= 0
      const index = indexOf(title) < 0 && isRetitled ? place : indexOf(title)
      const order = orders[index] as Order | undefined
      const placeOf = (own: Places): Place | undefined => own.orders.find(other => other.title === title)
      if (order) orders[index] = { ...order, cards: this.#withSlug(order.cards, { slug, places }, placeOf) }
    }
    return { orders, openers: this.#withSlug(lists.openers, { slug, places }, ({ opener }) => opener) }
  }

  /** It goes behind the card that it followed. If that is away too, it goes behind the one which that followed. */
  #withSlug(slugs: unknown[], card: RemovedCard, placeOf: (places: Places) => Place | undefined): unknown[] {
    const own = placeOf(card.places)
    if (!own || this.#indexIn(slugs, card.slug) >= 0) return slugs
    const indexes = new Map(slugs.map((slug, index) => [this.#identify(slug), index]))
    const passed = new Set<Place>()
    for (let place: Place | undefined = own; place && !passed.has(place);) {
      if (!place.follows) return [card.slug, ...slugs]
      const name = this.#identify(place.follows)
      if (indexes.has(name)) return slugs.toSpliced(indexes.get(name)! + 1, 0, card.slug)
      passed.add(place)
      const earlier = this.#removed.get(name)
      place = earlier && placeOf(earlier.places)
    }
    return slugs.toSpliced(own.index, 0, card.slug)
  }

  #placeIn(slugs: unknown[], slug: string): Place | undefined {
    const index = this.#indexIn(slugs, slug)
    return index < 0 ? undefined : { index, follows: index ? String(slugs[index - 1]) : undefined }
  }

  #indexIn(slugs: unknown[], slug: string): number {
    const name = this.#identify(slug)
    return slugs.findIndex(other => this.#identify(other) === name)
  }

  /** The same for each name of one card, which may have been renamed */
  #identify(slug: unknown): string {
    const name = looseName(String(slug))
    return this.#presentNames.get(name) ?? name
  }
}
