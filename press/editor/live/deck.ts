// Presses an album again while it is edited. What has an error keeps its last good form.
import { existsSync } from 'node:fs'
import { attempt, isEqual, uniqBy } from 'lodash-es'
import type { Card } from '../../../core/album/pressed.ts'
import { albumFileSchema } from '../../../core/album/schema.ts'
import type { AlbumSource, CardSource, LenientSource } from '../../album/read/source.ts'
import { type AlbumReading, type Pressing, pressSource } from '../../site/press-album.ts'
import { pressCard } from '../../site/pressing/press-card.ts'
import { Media } from '../../site/pressing/published-files.ts'
import { stampOf } from '../../system/hash.ts'
import { type Problem, Report } from '../../system/problems.ts'
import { counterOf, type Task } from '../../system/task.ts'
import { openCache, type Workshop } from '../workshop.ts'

interface PressedCard {
  source: CardSource
  /** All that it was made from */
  inputs: unknown[]
  card: Card
  warnings: Problem[]
}

export interface LiveDeck extends Pick<Pressing, 'album' | 'pages' | 'wording'> {
  /** It keeps the names of old files too, for a card that is playing when it changes. */
  media: Media
  /** By the card's file. Even a look into the cache is too slow for hundreds of cards at each save. */
  pressedCards: Map<string, PressedCard>
  /** By file, each card as the album has it */
  shownCards: Map<string, Card>
  hasAlbumFile: boolean
}

/** Stands in for an album's own file until that has been read once, so that its cards can be seen and heard. */
function withoutAlbumFile(source: LenientSource): AlbumSource {
  const tempo = source.tempo === 'unknown' ? undefined : source.tempo
  const values = albumFileSchema.parse({ title: 'Untitled', ...tempo })
  return { ...source, values, sourceOf: () => ({ file: source.albumFile.file }), fonts: {}, orders: [] } as AlbumSource
}

/** `sourceOf` is the same function for as long as the card's file is the same. */
function inputsOf({ sourceOf, formerSlugs, face, master, front, back, lyrics }: CardSource): unknown[] {
  const stamps = [master, front, back, lyrics].map(media => media && attempt(stampOf, media.path))
  return [sourceOf, formerSlugs, face, stamps]
}

/** The cache may be deleted, or pruned by a build, at any time. */
function isInCache({ sound, front, back, lyrics }: Card, media: Media): boolean {
  const files = [sound.opus, front?.sizes[0]!.file, back?.sizes[0]!.file, lyrics]
  return files.every(file => !file || existsSync(media.sourceOf(file)!))
}

/** A `pressCard` that passes over each card which is as it was, and notes the others. */
function pressingOnlyChanges(pressedCards: LiveDeck['pressedCards']): typeof pressCard {
  return async (tools, source, palette) => {
    const { file } = source.sourceOf('title')
    const last = pressedCards.get(file)
    // A change to any master or picture has the whole folder read again, and each source is then a new one.
    const inputs = last?.source === source ? last.inputs : inputsOf(source)
    if (last && isEqual(last.inputs, inputs) && isInCache(last.card, tools.media)) {
      last.source = source
      tools.report.problems.push(...last.warnings)
      return last.card
    }
    const report = new Report()
    const card = await pressCard({ ...tools, report }, source, palette)
    tools.report.problems.push(...report.problems)
    if (card && !report.errorCount) pressedCards.set(file, { source, inputs, card, warnings: report.problems })
    return card
  }
}

function withLastGood({ cards, cardFiles }: LenientSource, pressed: Card[], last?: LiveDeck): Map<string, Card> {
  const bySlug = new Map(pressed.map(card => [card.slug, card]))
  const fresh = new Map(cards.map(({ slug, sourceOf }) => [sourceOf('title').file, bySlug.get(slug)]))
  const shown = new Map<string, Card>()
  for (const { file } of cardFiles) {
    const card = fresh.get(file)
    const lastGood = last?.shownCards.get(file)
    if (card) shown.set(file, card)
    else if (lastGood && !bySlug.has(lastGood.slug)) shown.set(file, lastGood)
  }
  return shown
}

export async function pressDeck(
  { root, jobs }: Workshop, reading: AlbumReading, report: Report, last?: LiveDeck, task: Task = {},
): Promise<LiveDeck> {
  const { source, wording } = reading
  const hasAlbumFile = !!source.values
  const isAlbumFileBroken = !hasAlbumFile && source.albumFile.path
  if (isAlbumFileBroken && last?.hasAlbumFile) return last

  const media = last?.media ?? new Media()
  const pressedCards = last?.pressedCards ?? new Map()
  const tools = { jobs, cache: await openCache(root), media, report, isLive: true }
  const whole = hasAlbumFile ? source as AlbumSource : withoutAlbumFile(source)
  const options = { onProgress: counterOf(task, 'pressing'), pressOne: pressingOnlyChanges(pressedCards) }
  const { album, pages } = await pressSource(tools, whole, reading, options)

  // Orders are not read while a card has an error.
  const lacksOrders = whole.orders.length < whole.values.orders.length
  const orders = lacksOrders ? last?.album.orders ?? [] : album.orders
  const shownCards = withLastGood(source, album.cards, last)
  const cards = uniqBy([...shownCards.values()], 'slug')
  return { album: { ...album, orders, cards }, pages, wording, media, pressedCards, shownCards, hasAlbumFile }
}
