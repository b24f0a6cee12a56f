// Settles the format of a rendering, and where each card lies in it.
import { max } from 'lodash-es'
import type { Card } from '../../core/album/pressed.ts'
import { layOut, type Placement } from '../../core/export/layout.ts'
import { fitToFrames, lengthOfCard } from '../album/length.ts'
import type { FileSound } from '../media/sound/open.ts'
import { type Encoding, ENCODINGS, type Format, framesAtRate, isFiner, SAMPLE_BYTES } from '../media/sound/samples.ts'
import { lengthOf } from '../media/sound/sound.ts'
import { fault } from '../system/fault.ts'
import type { Report } from '../system/problems.ts'
import type { Task } from '../system/task.ts'
import type { CardSource } from '../album/read/source.ts'
import { openWholeMaster } from './master.ts'
import type { FileType, SoundOptions } from './options.ts'

export interface RenderedCard extends Pick<Card, 'pickup' | 'duration' | 'tail'> {
  source: CardSource
  master: FileSound
}

export type Track = Placement<RenderedCard>

/** Masters that are summed at one rate, which may not be the file's */
export interface Mix {
  format: Format
  tracks: Track[]
  length: number
}

export interface Rendering {
  type: FileType
  format: Format
  /** They follow each other. There is one, or one for each standalone track. */
  mixes: Mix[]
  /** In frames of the written sound. Each ends where the next starts. */
  tracks: { source: CardSource, start: number, end: number }[]
  length: number
}

async function openCards(sources: CardSource[], report: Report, { signal }: Task): Promise<RenderedCard[]> {
  const cards: RenderedCard[] = []
  for (const source of sources) {
    signal?.throwIfAborted()
    const master = await report.attempt({ file: source.master.file }, () => openWholeMaster(source))
    const length = master && await lengthOfCard(source, lengthOf(master), report)
    if (length) cards.push({ source, master, ...length })
  }
  report.throwIfFailed()
  return cards
}

/** The coarsest encoding that loses nothing. Lossy or resampled sound needs more than 16 bits. */
function neededEncoding(cards: RenderedCard[], rate: number): Encoding {
  const encodings = cards.map(({ master }) => master.isLossy ? 'int24' : master.encoding)
  if (cards.some(({ master }) => master.rate !== rate)) encodings.push('int24')
  return ENCODINGS.findLast(encoding => encodings.includes(encoding))!
}

function formatOf(cards: RenderedCard[], wanted: SoundOptions): Format {
  const rate = wanted.rate ?? max(cards.map(({ master }) => master.rate))!
  const channels = wanted.stereo ? 2 : max(cards.map(({ master }) => master.channels))!
  const needed = neededEncoding(cards, rate)
  const byBits = { 16: 'int16', 24: 'int24', 32: needed === 'int32' ? 'int32' : 'float32' } as const
  const fitting = wanted.format === 'flac' && isFiner(needed, 'int24') ? 'int24' : needed
  return { rate, channels, encoding: wanted.bits ? byBits[wanted.bits] : fitting }
}

/** Masters of one rate are mixed at that rate, so that the resampler runs through their joins. */
function mixFor(format: Format, cards: RenderedCard[]): Mix {
  const rates = new Set(cards.map(({ master }) => master.rate))
  const rate = rates.size > 1 ? format.rate : cards[0]!.master.rate
  const fitted = cards.map(card => ({ ...card, ...fitToFrames(card, lengthOf(card.master), rate) }))
  const { placements, length } = layOut(fitted, { rate })
  // What is still to be resampled is not rounded to the file's depth first.
  const encoding = rate === format.rate ? format.encoding : 'float32'
  return { format: { ...format, rate, encoding }, tracks: placements, length }
}

const wholeMaster = (card: RenderedCard): RenderedCard =>
  ({ ...card, pickup: 0, duration: lengthOf(card.master), tail: 0 })

function warnOfResampling(cards: RenderedCard[], rate: number, report: Report): void {
  for (const { master, source } of cards) {
    if (master.rate === rate) continue
    const message = `This master is resampled from ${master.rate} to ${rate} Hz, the highest rate in the order.`
    report.warn({ file: source.master.file }, fault('resampled', { from: master.rate, to: rate }, message))
  }
}

/** A track starts on its downbeat, but the first of a mix starts with the mix. */
function tracksOf(mixes: Mix[], rate: number): Rendering['tracks'] {
  const tracks: Rendering['tracks'] = []
  for (const mix of mixes) {
    const offset = tracks.at(-1)?.end ?? 0
    for (const [index, { card }] of mix.tracks.entries()) {
      const start = tracks.at(-1)?.end ?? 0
      const end = offset + framesAtRate(mix.tracks[index + 1]?.start ?? mix.length, mix.format.rate, rate)
      tracks.push({ source: card.source, start, end })
    }
  }
  return tracks
}

export async function planRendering(
  sources: CardSource[], wanted: SoundOptions, report: Report, task: Task,
): Promise<Rendering> {
  const cards = await openCards(sources, report, task)
  const format = formatOf(cards, wanted)
  if (!wanted.rate) warnOfResampling(cards, format.rate, report)
  const groups = wanted.standalone ? cards.map(card => [wholeMaster(card)]) : [cards]
  const mixes = groups.map(group => mixFor(format, group))
  const tracks = tracksOf(mixes, format.rate)
  // Tracks are FLAC, whose tags every distributor reads, unless that cannot hold the samples.
  const type = wanted.format ?? (SAMPLE_BYTES[format.encoding] > 3 ? 'wav' : 'flac')
  return { type, format, mixes, tracks, length: tracks.at(-1)!.end }
}
