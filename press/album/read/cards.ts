import { memoize, pickBy, sortBy, uniq, without } from 'lodash-es'
import type { Tempo } from '../../../core/album/bars.ts'
import { LIMITS } from '../../../core/album/limits.ts'
import type { Card } from '../../../core/album/pressed.ts'
import { type AlbumTempo, type CardFile, cardFileSchemaAt } from '../../../core/album/schema.ts'
import type { Report, Source } from '../../system/problems.ts'
import { refuseMarkInName } from './holds/draft-marks.ts'
import { type Fields, type JsonFile, readJsonFile } from './keys/fields.ts'
import { type AlbumFolder, looseName } from './folder.ts'
import { type Day, type Hold, holdOn, tryBeforeRelease } from './holds/held.ts'
import { isJsonName, originalStemOf, stemOf } from './json-names.ts'
import { type CardMedia, findCardMedia } from './media.ts'
import { CARDS_FOLDER } from '../layout.ts'

export interface CardSource extends Fields<CardFile>, CardMedia {
  slug: string
  /** Those that are no card's slug now */
  formerSlugs: string[]
  /** The album's */
  tempo?: Tempo
  /** With the album's defaults */
  face: Pick<Card, 'fit' | 'focus' | 'caption'>
}

/** What holds for all of an album's cards */
export interface CardDefaults {
  tempo: AlbumTempo
  caption?: boolean
  releaseDate?: Day
  /** Leaves out the cards that are not out on this day. */
  day?: Day
}

interface Draft {
  name: string
  slug: string
  fields?: Fields<CardFile>
}

async function listCards(folder: AlbumFolder, report: Report): Promise<string[]> {
  const source: Source = { file: CARDS_FOLDER }
  const all = await report.attempt(source, () => folder.list(CARDS_FOLDER))
  if (!all) return []
  const names = all.filter(isJsonName)
  if (names.length > LIMITS.cards) {
    report.error(source, `The album has ${names.length} cards, over the limit of ${LIMITS.cards}.`)
    return []
  }
  for (const name of all.filter(name => !isJsonName(name) && !/^readme\b/i.test(name))) {
    report.warn({ file: `${CARDS_FOLDER}/${name}` }, `This is ignored. A card is a file directly in ${CARDS_FOLDER} whose name ends in .json.`)
  }
  if (!names.length) report.error(source, 'The album has no cards. Save one here as a .json file: { "title": "…" }')
  return names
}

export const faceOf = ({ fit, focus, caption }: CardFile, album?: { caption?: boolean }): CardSource['face'] =>
  pickBy({ fit, focus, caption: caption ?? album?.caption })

/** As the shuffle compares them */
export const tagsOf = ({ apart = [] }: CardFile): string[] => uniq(apart.map(looseName))

/** Building one takes longer than reading a card with it. */
export const cardSchemaAt = memoize(cardFileSchemaAt, tempo => JSON.stringify(tempo))

type NamedCard = Pick<CardSource, 'slug' | 'formerSlugs' | 'values' | 'sourceOf'>

export interface HeldCard extends NamedCard {
  heldUntil: Hold
}

export interface Cards {
  /** Those that could be read, and have a master */
  cards: CardSource[]
  cardFiles: JsonFile<CardFile>[]
  /** Those that were left out, since they are not out yet */
  held: HeldCard[]
}

export async function readCards(folder: AlbumFolder, defaults: CardDefaults, report: Report): Promise<Cards> {
  const schema = cardSchemaAt(defaults.tempo)
  const cardFiles: Cards['cardFiles'] = []
  const tempo = defaults.tempo === 'unknown' ? undefined : defaults.tempo
  const drafts: Draft[] = []
  for (const name of await listCards(folder, report)) {
    cardFiles.push(await readJsonFile(folder, `${CARDS_FOLDER}/${name}`, schema, report))
    const { file, fields } = cardFiles.at(-1)!
    if (fields) refuseMarkInName(file, fields.values, report)
    drafts.push({ name, fields, slug: fields?.values.slug ?? stemOf(name) })
  }

  const search = { folder, report, slugs: new Set(drafts.map(({ slug }) => looseName(slug))) }
  const byStem = new Map(drafts.map(draft => [looseName(stemOf(draft.name)), draft]))
  const originalOf = ({ name }: Draft): Draft | undefined => originalStemOf(name) === stemOf(name) ? undefined : byStem.get(looseName(originalStemOf(name)))
  const owners = new Map<string, Source>()
  const cards = new Map<Draft, CardSource>()
  const held: HeldCard[] = []
  // Copies come last, so that a clash is laid at their door.
  for (const draft of sortBy(drafts, draft => originalOf(draft) !== undefined)) {
    const { slug, fields } = draft
    if (!fields) continue
    const original = originalOf(draft)
    const doubt = original ? ` If this file is a stray copy of ${original.name}, delete it.` : ''
    const twin = owners.get(looseName(slug))
    if (twin) {
      report.error(fields.sourceOf('slug'), `The slug "${slug}" is also that of ${twin.file}. Give each card its own.${doubt}`)
      continue
    }
    owners.set(looseName(slug), fields.sourceOf('slug'))
    const heldUntil = defaults.day && holdOn(defaults.day, fields.values, defaults)
    if (heldUntil) {
      held.push({ ...fields, slug, formerSlugs: [], heldUntil })
      const findMedia = (report: Report): Promise<unknown> => findCardMedia({ ...search, report }, { ...fields, slug })
      if (heldUntil !== 'draft') await tryBeforeRelease(heldUntil, report, findMedia)
      continue
    }
    const media = await findCardMedia(search, { ...fields, slug }, doubt)
    if (!media) continue
    cards.set(draft, { ...fields, ...media, slug, tempo, formerSlugs: [], face: faceOf(fields.values, defaults) })
    if (original && cards.get(original)?.master.path === media.master.path) report.warn(fields.sourceOf('audio'), `Another card has the same master.${doubt}`)
  }
  const read = drafts.flatMap(draft => cards.get(draft) ?? [])
  settleFormerSlugs([...read, ...held], report)
  return { cards: read, cardFiles, held }
}

/** An old link must find one card. */
function settleFormerSlugs(cards: NamedCard[], report: Report): void {
  const owners = new Map(cards.map(card => [looseName(card.slug), card]))
  for (const card of cards) {
    for (const [index, former] of (card.values.formerSlugs ?? []).entries()) {
      const owner = owners.get(looseName(former)) ?? card
      const source = card.sourceOf('formerSlugs', index)
      owners.set(looseName(former), owner)
      const { file } = owner.sourceOf('slug')
      if (owner === card) card.formerSlugs = without(uniq([...card.formerSlugs, former]), card.slug)
      else if (looseName(owner.slug) === looseName(former)) report.warn(source, `"${former}" is now the slug of ${file}, so old links lead there. Take it out of "formerSlugs", or give that card another slug.`)
      else report.error(source, `"${former}" is also a former slug of ${file}. Keep it on one card.`)
    }
  }
}
