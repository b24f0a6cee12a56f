import { distance } from 'fastest-levenshtein'
import { minBy } from 'lodash-es'
import type { AlbumFile } from '../../core/album/schema.ts'
import { pageName, plainSlug } from '../page.ts'
import type { Report } from '../problems.ts'
import type { Cards, CardSource } from './cards.ts'
import type { Fields } from './fields.ts'
import { looseName } from './folder.ts'
import { foldKey } from './keys.ts'

export interface OrderSource {
  title: string
  slug: string
  page: string
  cards: CardSource[]
  unlisted?: boolean
}

export const isPublished = ({ unlisted, cards }: OrderSource): boolean => !unlisted && cards.length > 0

/** The one whose slug, or title, is nearest to what was written */
export function nearest<T>(written: string, candidates: T[], namesOf: (candidate: T) => string[]): T | undefined {
  return minBy(candidates, candidate => Math.min(...namesOf(candidate).map(name => distance(foldKey(written), foldKey(name)))))
}

export function readOrders(album: Fields<AlbumFile>, { cards: deck, held }: Cards, report: Report): OrderSource[] {
  const { values, sourceOf } = album
  const notOut = new Set(held.flatMap(({ slug, formerSlugs }) => [slug, ...formerSlugs]).map(looseName))
  const bySlug = new Map(deck.flatMap(card => [card.slug, ...card.formerSlugs].map(slug => [looseName(slug), card])))
  const pages = new Map<string, string>()
  return values.orders.map(({ title, slug = plainSlug(title), cards: slugs, unlisted }, index) => {
    const page = pageName(slug)
    if (pages.has(page)) report.error(sourceOf('orders', index, 'slug'), `The order "${pages.get(page)}" has the slug "${slug}" too. Give each its own "slug".`)
    pages.set(page, title)
    const cards: CardSource[] = []
    for (const [place, written] of slugs.entries()) {
      const card = bySlug.get(looseName(written))
      if (!card && notOut.has(looseName(written))) continue
      const source = sourceOf('orders', index, 'cards', place)
      const meant = card ?? nearest(written, deck, ({ slug, values }) => [slug, values.title])
      if (!card) report.error(source, `The order "${title}" names "${written}", which is no card's slug.${meant ? ` Did you mean "${meant.slug}"?` : ''}`)
      else if (cards.includes(card)) report.error(source, `The order "${title}" names "${written}" twice. A deck has each card once.`)
      else cards.push(card)
    }
    return { title, slug, page, cards, unlisted }
  })
}
