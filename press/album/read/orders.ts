import type { AlbumFile } from '../../../core/album/schema.ts'
import { pageName, plainSlug } from '../page-names.ts'
import type { Report, Source } from '../../system/problems.ts'
import type { Cards, CardSource } from './cards.ts'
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

type CardLookUp = (written: string, source: Source, order?: string) => CardSource | undefined

/** Finds a card by a slug that the album's file names. One that is not out yet is no fault. */
function cardLookUp({ cards, held }: Cards, report: Report): CardLookUp {
  const notOut = new Set(held.flatMap(({ slug, formerSlugs }) => [slug, ...formerSlugs]).map(looseName))
  const bySlug = new Map(cards.flatMap(card => [card.slug, ...card.formerSlugs].map(slug => [looseName(slug), card])))
  return (written, source, order) => {
    const card = bySlug.get(looseName(written))
    if (card || notOut.has(looseName(written))) return card
    const meant = nearest(written, cards, ({ slug, values }) => [slug, values.title])
    report.error(source, unknownCard(written, order, meant?.slug))
  }
}

export function readOrders({ values, sourceOf }: Fields<AlbumFile>, deck: Cards, report: Report): OrderSource[] {
  const find = cardLookUp(deck, report)
  const titlesByPage = new Map<string, string>()
  return values.orders.map(({ title, slug = plainSlug(title), cards: slugs, unlisted }, index) => {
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
        report.error(source, fault('repeated-card', { slug: written, order: title }, message))
      }
      cards.add(card)
    }
    return { title, slug, page, cards: [...cards], unlisted }
  })
}

/** Gives their present slugs. */
export function readOpeners({ values, sourceOf }: Fields<AlbumFile>, deck: Cards, report: Report): string[] {
  const find = cardLookUp(deck, report)
  const written = values.openers ?? []
  return written.flatMap((slug, index) => find(slug, sourceOf('openers', index))?.slug ?? [])
}
