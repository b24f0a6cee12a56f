// Keeps the listener's orders from the first touch on, with no Vue.
import { OrderHistory, type Player, Shelf } from '../core/index.ts'
import { recall, remember, storedKeys } from './storage.ts'

const SAVE_MS = 5000

export interface KeepOptions {
  baseUrl: string
  /** Otherwise they last for this visit only. */
  isStored: boolean
  /** The order on the table came from a listening party's link. */
  isPartyLink: boolean
}

/** One host may hold several albums. */
export const placeKeyOf = (baseUrl: string): string => `shuffledeck:place:${baseUrl}`

/** Call it before any sound can be heard. */
export function keepOrders(player: Player, { baseUrl, isStored, isPartyLink }: KeepOptions): OrderHistory {
  const store = { keys: storedKeys, recall, remember, forget: (key: string) => localStorage.removeItem(key) }
  const history = new OrderHistory(player, new Shelf(placeKeyOf(baseUrl), isStored ? store : undefined), isPartyLink)
  const save = (): void => history.save()
  setInterval(save, SAVE_MS)
  addEventListener('pagehide', save)
  document.addEventListener('visibilitychange', save)
  return history
}
