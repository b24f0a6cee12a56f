import { decodeOrder } from '../../core/order/code.ts'
import { codeIn } from '../../core/order/link.ts'
import { ALBUM_FILE } from '../album/layout.ts'
import { looseName } from '../album/read/folder.ts'
import { nearest } from '../album/read/keys/spelling.ts'
import type { AlbumSource, CardSource } from '../album/read/source.ts'
import { UsageError } from '../system/usage-error.ts'

interface Order {
  title: string
  cards: CardSource[]
}

function sharedOrder(album: AlbumSource, code: string): Order {
  const cards = decodeOrder(code, album.cards)
  if (cards) return { title: album.values.title, cards }
  throw new UsageError('That link is damaged, or is to another album. Copy it again from Share, and put it in quotes.')
}

function namedOrder({ orders }: AlbumSource, asked: string): Order {
  const name = looseName(/\/orders\/([^/?#]+)/.exec(asked)?.[1] ?? asked)
  const named = orders.find(({ slug, page }) => looseName(slug) === name || page === name)
  if (named) return named
  const meant = nearest(asked, orders, ({ slug, title }) => [slug, title])
  const advice = meant
    ? `Did you mean "${meant.slug}"?`
    : `Add one to "orders" in ${ALBUM_FILE}, or give a link from Share.`
  throw new UsageError(`The album has no order "${asked}". ${advice}`)
}

/** @param asked An order's slug, its page's address, or a link from Share */
export function findOrder(album: AlbumSource, asked: string): Order {
  const code = codeIn(asked.slice(asked.indexOf('#')).trim())
  return code === undefined ? namedOrder(album, asked) : sharedOrder(album, code)
}
