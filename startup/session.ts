// Adds to the engine what a visit needs on every page, and the first sound does not.
import { asFolder, EMBED_ROUTE } from '../core/index.ts'
import { guardGestures } from './gesture-guard.ts'
import type { Engine, Session } from './handover.ts'
import { keepOrders } from './orders.ts'

export function startSession(engine: Engine): Session {
  const { player, baseUrl, address, isPreview, isPartyLink } = engine
  // An embed and the live preview leave the listener's own orders alone.
  const isStored = !isPreview && asFolder(address.route) !== EMBED_ROUTE
  guardGestures()
  return { ...engine, orders: keepOrders(player, { baseUrl, isStored, isPartyLink }) }
}
