import { distance } from 'fastest-levenshtein'
import { minBy } from 'lodash-es'
import type { AlbumFile } from '../../../core/album/schema.ts'
import { pageName, plainSlug } from '../page-names.ts'
import type { Report, Source } from '../../system/problems.ts'
import type { Cards, CardSource } from './cards.ts'
import type { Fields } from './keys/fields.ts'
import { looseName } from './folder.ts'
import { foldKey } from './keys/spelling.ts'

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

type CardLookUp = (written: string, source: Source, subject: string, inEditor?: string) => CardSource | undefined

/** Finds a card by a slug that the album's file names. One that is not out yet is no fault. */
function cardLookUp({ cards, held }: Cards, report: Report): CardLookUp {
  const notOut = new Set(held.flatMap(({ slug, formerSlugs }) => [slug, ...formerSlugs]).map(looseName))
  const bySlug = new Map(cards.flatMap(card => [card.slug, ...card.formerSlugs].map(slug => [looseName(slug), card])))
  return (written, source, subject, inEditor = subject) => {
    const card = bySlug.get(looseName(written))
    if (card || notOut.has(looseName(written))) return card
    const meant = nearest(written, cards, ({ slug, values }) => [slug, values.title])
    const advice = meant ? ` Did you mean "${meant.slug}"?` : ''
    const fault = `names "${written}", which is no card's slug.${advice}`
    report.error({ ...source, inEditor: `${inEditor} ${fault}` }, `${subject} ${fault}`)
  }
}

export function readOrders({ values, sourceOf }: Fields<AlbumFile>, deck: Cards, report: Report): OrderSource[] {
  const find = cardLookUp(deck, report)
  const pages = new Map<string, string>()
  return values.orders.map(({ title, slug = plainSlug(title), cards: slugs, unlisted }, index) => {
    const page = pageName(slug)
    if (pages.has(page)) report.error(sourceOf('orders', index, 'slug'), `The order "${pages.get(page)}" has the slug "${slug}" too. Give each its own "slug".`)
    pages.set(page, title)
    const cards: CardSource[] = []
    for (const [place, written] of slugs.entries()) {
      const source = sourceOf('orders', index, 'cards', place)
      const card = find(written, source, `The order "${title}"`)
      if (!card) continue
      if (!cards.includes(card)) cards.push(card)
      else report.error(source, `The order "${title}" names "${written}" twice. A deck has each card once.`)
    }
    return { title, slug, page, cards, unlisted }
  })
}

/** Gives their present slugs. */
export function readOpeners({ values, sourceOf }: Fields<AlbumFile>, deck: Cards, report: Report): string[] {
  const find = cardLookUp(deck, report)
  const written = values.openers ?? []
  return written.flatMap((slug, index) =>
    find(slug, sourceOf('openers', index), '"openers"', 'The list of openers')?.slug ?? [])
}
