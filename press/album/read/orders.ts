import type { AlbumFile } from '../../../core/album/schema.ts'
import { pageName, plainSlug } from '../page-names.ts'
import type { Report, Source } from '../../system/problems.ts'
import type { Cards, CardSource, NamedCard } from './cards.ts'
import type { Fields } from './keys/fields.ts'
import { looseName } from './folder.ts'
import { nearest } from './keys/spelling.ts'
import { fault, type Fault } from '../../system/fault.ts'

export interface OrderSource {
  title: string
  slug: string
  page: string
  cards: CardSource[]
  unlisted?: boolean
}

export const isPublished = ({ unlisted, cards }: OrderSource): boolean => !unlisted && cards.length > 0

/** @param order The title of the order that names it. Without one, it stands in the list of openers. */
export function unknownCard(slug: string, order?: string, meant?: string): Fault {
  const list = order === undefined ? '"openers"' : `The order "${order}"`
  const advice = meant ? ` Did you mean "${meant}"?` : ''
  return fault('unknown-card', { slug, order, meant }, `${list} names "${slug}", which is no card's slug.${advice}`)
}

/** The album's named orders, and the present slugs of its openers. To name a card that is not out yet is no fault. */
export function readLists(
  { values, sourceOf }: Fields<AlbumFile>, deck: Cards, report: Report,
): { orders: OrderSource[], openers: string[] } {
  const namesOf = ({ slug, formerSlugs }: NamedCard): string[] => [slug, ...formerSlugs].map(looseName)
  const notOut = new Set(deck.held.flatMap(namesOf))
  const bySlug = new Map(deck.cards.flatMap(card => namesOf(card).map(name => [name, card])))
  function find(written: string, source: Source, order?: string): CardSource | undefined {
    const card = bySlug.get(looseName(written))
    if (card || notOut.has(looseName(written))) return card
    const meant = nearest(written, deck.cards, ({ slug, values }) => [slug, values.title])
    report.error(source, unknownCard(written, order, meant?.slug))
  }

  const titlesByPage = new Map<string, string>()
  const orders = values.orders.map(({ title, slug = plainSlug(title), cards: slugs, unlisted }, index) => {
    const page = pageName(slug)
    const owner = titlesByPage.get(page)
    if (owner) {
      const message = `The order "${owner}" has the slug "${slug}" too. Give each its own "slug".`
      report.error(sourceOf('orders', index, 'slug'), fault('slug-taken', { kind: 'order', slug, owner }, message))
    }
    titlesByPage.set(page, title)

    const cards = new Set<CardSource>()
    for (const [place, written] of slugs.entries()) {
      const source = sourceOf('orders', index, 'cards', place)
      const card = find(written, source, title)
      if (!card) continue
      if (cards.has(card)) {
        const message = `The order "${title}" names "${written}" twice. A deck has each card once.`
        report.error(source, fault('repeated-card', {}, message))
      }
      cards.add(card)
    }
    return { title, slug, page, cards: [...cards], unlisted }
  })
  const openers = values.openers?.flatMap((slug, index) => find(slug, sourceOf('openers', index))?.slug ?? []) ?? []
  return { orders, openers }
}
