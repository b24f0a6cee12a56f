// A listener's orders as they are stored. Each has a key of its own, so that no tab writes over another's, and damage
// to one harms no other. docs/formats.md describes them.
import type { SavedBookmark } from './bookmark.ts'

/** The one in play, and the 20 before it. As many of each passing kind are kept beside them. */
const MOST_KEPT = 21
/** The end of a code holds its check, which depends on the whole order. */
const KEY_LENGTH = 12

export interface Store {
  keys: () => string[]
  recall: (key: string) => Record<string, unknown>
  /** False if it was refused */
  remember: (key: string, value: object) => boolean
  forget: (key: string) => void
}

export interface KeptOrder extends SavedBookmark {
  key: string
  /** The highest is the one that was used last. */
  serial: number
  /** Why it is not the listener's own. Such an order takes no room from those that are. */
  passing?: 'party' | 'unplayed'
}

const ofItsKind = ({ passing }: KeptOrder, orders: KeptOrder[]): KeptOrder[] =>
  orders.filter(other => other.passing === passing)

export class Shelf {
  readonly #placeKey: string
  readonly #store?: Store
  /** What the store would not take lasts for this visit. */
  readonly #unstored = new Map<string, KeptOrder>()

  /** @param placeKey That of version 1's one place. The others begin with it. */
  constructor(placeKey: string, store?: Store) {
    this.#placeKey = placeKey
    this.#store = store
  }

  /** The one that was used last comes first. Any of them may be damaged, or name no card of this release. */
  list(): KeptOrder[] {
    const all = this.#all()
    // The listener's own place in an order hides a party's.
    return all.filter(kept => !kept.passing || !all.some(own => !own.passing && own.order === kept.order))
  }

  /** @param outdated An earlier form of this order. It goes, unless another tab has used it since. */
  put(place: SavedBookmark, passing?: KeptOrder['passing'], outdated?: KeptOrder): KeptOrder {
    const before = this.#all()
    const key = `${this.#placeKey}#${place.order.slice(-KEY_LENGTH)}${passing ? '-passing' : ''}`
    const kept = { ...place, key, serial: (before[0]?.serial ?? 0) + 1, passing }
    const others = before.filter(other => other.key !== key)
    const isOutdated = (other: KeptOrder): boolean => other.key === outdated?.key && other.serial === outdated.serial
    const replaced = others.filter(other => isOutdated(other) || (!passing && other.order === place.order))
    const rest = [kept, ...others.filter(other => !replaced.includes(other))]
    // Only a new order pushes old ones out, so that none goes while the listener is on the way back to it.
    const isNew = !before.some(other => other.order === place.order)
    const surplus = isNew ? rest.filter(other => ofItsKind(other, rest).indexOf(other) >= MOST_KEPT) : []
    const isStored = this.#write(kept) || (this.#makeRoom(ofItsKind(kept, rest).slice(1)) && this.#write(kept))
    for (const old of [...replaced, ...surplus]) {
      this.#unstored.delete(old.key)
      if (isStored) this.#store!.forget(old.key)
    }
    return kept
  }

  #all(): KeptOrder[] {
    const keys = this.#store?.keys().filter(key => key.split('#')[0] === this.#placeKey && !this.#unstored.has(key))
    const stored = (keys ?? []).flatMap((key) => {
      const value = this.#store!.recall(key)
      const serial = Number.isSafeInteger(value.serial) ? value.serial : 0
      return typeof value.order === 'string' ? [{ ...value, key, serial } as KeptOrder] : []
    })
    return [...this.#unstored.values(), ...stored].sort((a, b) => b.serial - a.serial)
  }

  #write(kept: KeptOrder): boolean {
    const { key, ...value } = kept
    const isStored = !!this.#store?.remember(key, value)
    if (isStored) this.#unstored.delete(key)
    else this.#unstored.set(key, kept)
    return isStored
  }

  /** In a full store the oldest gives way, unless it is the only one. */
  #makeRoom(rivals: KeptOrder[]): boolean {
    const oldest = rivals.filter(({ key }) => !this.#unstored.has(key)).slice(1).at(-1)
    // A store that refuses even to rewrite it would take nothing in its place.
    if (!oldest || !this.#store!.remember(oldest.key, this.#store!.recall(oldest.key))) return false
    this.#store!.forget(oldest.key)
    this.#unstored.set(oldest.key, oldest)
    return true
  }
}
