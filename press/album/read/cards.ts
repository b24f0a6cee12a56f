import { memoize, partition, pickBy, sortBy, uniq, without } from 'lodash-es'
import type { Tempo } from '../../../core/album/bars.ts'
import { LIMITS } from '../../../core/album/limits.ts'
import type { Card } from '../../../core/album/pressed.ts'
import { type CardFile, cardFileSchemaAt } from '../../../core/album/schema.ts'
import type { AlbumTempo } from '../../../core/album/values.ts'
import type { Report, Source } from '../../system/problems.ts'
import { refuseMarkInName } from './holds/draft-marks.ts'
import { type Fields, type JsonFile, readJsonFile } from './keys/fields.ts'
import { type AlbumFolder, looseName } from './folder.ts'
import { type Day, type Hold, holdOn, tryBeforeRelease } from './holds/held.ts'
import { isJsonName, originalStemOf, stemOf } from './json-names.ts'
import { adviceOnCopy, type CardMedia, findCardMedia, type Search } from './media.ts'
import { CARDS_FOLDER } from '../layout.ts'
import { fault } from '../../system/fault.ts'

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
interface CardDefaults {
  tempo: AlbumTempo
  caption?: boolean
  releaseDate?: Day
  /** Leaves out the cards that are not out on this day. */
  day?: Day
}

/** A card's file, before its media are looked for */
interface ListedCard {
  name: string
  slug: string
  fields?: Fields<CardFile>
}

const NO_CARDS = fault('no-cards', {}, 'The album has no cards. Save one here as a .json file: { "title": "…" }')

async function listCards(folder: AlbumFolder, report: Report): Promise<string[]> {
  const source: Source = { file: CARDS_FOLDER }
  const all = await report.attempt(source, () => folder.list(CARDS_FOLDER))
  if (!all) return []
  const [names, others] = partition(all, isJsonName)
  if (names.length > LIMITS.cards) {
    const message = `The album has ${names.length} cards, over the limit of ${LIMITS.cards}.`
    report.error(source, fault('too-large', { limit: LIMITS.cards }, message))
    return []
  }
  for (const name of others.filter(name => !/^readme\b/i.test(name))) {
    const message = `This is ignored. A card is a file directly in ${CARDS_FOLDER} whose name ends in .json.`
    report.warn({ file: `${CARDS_FOLDER}/${name}` }, fault('unused-file', {}, message))
  }
  if (!names.length) report.error(source, NO_CARDS)
  return names
}

export const faceOf = ({ fit, focus, caption }: CardFile, album?: { caption?: boolean }): CardSource['face'] =>
  pickBy({ fit, focus, caption: caption ?? album?.caption })

/** As the shuffle compares them */
export const tagsOf = ({ apart = [] }: CardFile): string[] => uniq(apart.map(looseName))

/** Building one takes longer than reading a card with it. */
export const cardSchemaAt = memoize(cardFileSchemaAt, tempo => JSON.stringify(tempo))

export type NamedCard = Pick<CardSource, 'slug' | 'formerSlugs' | 'values' | 'sourceOf'>

interface HeldCard extends NamedCard {
  heldUntil: Hold
}

export interface Cards {
  /** Those that could be read, and have a master */
  cards: CardSource[]
  cardFiles: JsonFile<CardFile>[]
  /** Those that were left out, since they are not out yet */
  held: HeldCard[]
}

/** Gives the card of which another may be a copy, by the names of their files. */
function originalFinder(listed: ListedCard[]): (card: ListedCard) => ListedCard | undefined {
  const byStem = new Map(listed.map(card => [looseName(stemOf(card.name)), card]))
  return ({ name }) => {
    const original = originalStemOf(name)
    return original === stemOf(name) ? undefined : byStem.get(looseName(original))
  }
}

async function findCards(
  search: Search, listed: ListedCard[], defaults: CardDefaults,
): Promise<Pick<Cards, 'cards' | 'held'>> {
  const { report } = search
  const tempo = defaults.tempo === 'unknown' ? undefined : defaults.tempo
  const originalOf = originalFinder(listed)
  const owners = new Map<string, string>()
  const cards = new Map<ListedCard, CardSource>()
  const held: HeldCard[] = []
  // Copies come last, so that a clash is laid at their door.
  for (const entry of sortBy(listed, entry => originalOf(entry) !== undefined)) {
    const { slug, fields } = entry
    if (!fields) continue
    const card = { ...fields, slug, formerSlugs: [] }
    const original = originalOf(entry)
    const advice = adviceOnCopy(original?.name)

    const owner = owners.get(looseName(slug))
    if (owner) {
      const message = `The slug "${slug}" is also that of ${owner}. Give each card its own.${advice}`
      report.error(card.sourceOf('slug'), fault('slug-taken', { kind: 'card', slug, owner }, message))
      continue
    }
    owners.set(looseName(slug), card.sourceOf('slug').file)

    const heldUntil = defaults.day && holdOn(defaults.day, card.values, defaults)
    if (heldUntil) {
      held.push({ ...card, heldUntil })
      if (heldUntil === 'draft') continue
      await tryBeforeRelease(heldUntil, report, own => findCardMedia({ ...search, report: own }, card))
      continue
    }

    const media = await findCardMedia(search, card, original?.name)
    if (!media) continue
    cards.set(entry, { ...card, ...media, tempo, face: faceOf(card.values, defaults) })
    const twin = original && cards.get(original)
    if (twin?.master.path === media.master.path) {
      const values = { key: 'audio', otherFile: twin.sourceOf('audio').file }
      report.warn(card.sourceOf('audio'), fault('repeated-value', values, `Another card has the same master.${advice}`))
    }
  }
  return { cards: listed.flatMap(entry => cards.get(entry) ?? []), held }
}

export async function readCards(folder: AlbumFolder, defaults: CardDefaults, report: Report): Promise<Cards> {
  const schema = cardSchemaAt(defaults.tempo)
  const cardFiles: Cards['cardFiles'] = []
  const listed: ListedCard[] = []
  for (const name of await listCards(folder, report)) {
    const json = await readJsonFile(folder, `${CARDS_FOLDER}/${name}`, schema, report)
    const { file, fields } = json
    if (fields) refuseMarkInName(file, fields.values, report)
    cardFiles.push(json)
    listed.push({ name, fields, slug: fields?.values.slug ?? stemOf(name) })
  }
  const slugs = new Set(listed.map(({ slug }) => looseName(slug)))
  const { cards, held } = await findCards({ folder, report, slugs }, listed, defaults)
  settleFormerSlugs([...cards, ...held], report)
  return { cards, cardFiles, held }
}

/** An old link must find one card. */
function settleFormerSlugs(cards: NamedCard[], report: Report): void {
  const owners = new Map(cards.map(card => [looseName(card.slug), card]))
  for (const card of cards) {
    for (const [index, slug] of (card.values.formerSlugs ?? []).entries()) {
      const other = owners.get(looseName(slug)) ?? card
      owners.set(looseName(slug), other)
      const source = card.sourceOf('formerSlugs', index)
      const owner = other.sourceOf('slug').file
      if (other === card) {
        card.formerSlugs = without(uniq([...card.formerSlugs, slug]), card.slug)
      }
      else if (looseName(other.slug) === looseName(slug)) {
        const message = `"${slug}" is now the slug of ${owner}, so old links lead there. `
          + 'Take it out of "formerSlugs", or give that card another slug.'
        report.warn(source, fault('slug-taken', { kind: 'reused', slug, owner }, message))
      }
      else {
        const message = `"${slug}" is also a former slug of ${owner}. Keep it on one card.`
        report.error(source, fault('slug-taken', { kind: 'former', slug, owner }, message))
      }
    }
  }
}
