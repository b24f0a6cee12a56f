// Settles the format of a rendering, and where each card lies in it.
import { max } from 'lodash-es'
import type { Card } from '../../core/album/pressed.ts'
import { layOut, type Placement } from '../../core/export/layout.ts'
import { fitToFrames, lengthOfCard } from '../album/length.ts'
import { fault } from '../system/fault.ts'
import type { Report } from '../system/problems.ts'
import type { Task } from '../system/task.ts'
import type { CardSource } from '../album/read/source.ts'
import { type Survey, surveyMaster } from './master.ts'
import type { FileType, SoundOptions } from './options.ts'
import { type Encoding, ENCODINGS, type Format, framesAtRate, isFiner, SAMPLE_BYTES } from '../media/sound/samples.ts'

export interface RenderedCard extends Pick<Card, 'pickup' | 'duration' | 'tail'> {
  source: CardSource
  survey: Survey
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

async function surveyCards(sources: CardSource[], report: Report, { signal }: Task): Promise<RenderedCard[]> {
  const cards: RenderedCard[] = []
  for (const source of sources) {
    signal?.throwIfAborted()
    const survey = await report.attempt({ file: source.master.file }, () => surveyMaster(source))
    const length = survey && await lengthOfCard(source, survey.length, report)
    if (length) cards.push({ source, survey, ...length })
  }
  report.throwIfFailed()
  return cards
}

/** The coarsest encoding that loses nothing. Resampled sound needs more than 16 bits. */
function neededEncoding(cards: RenderedCard[], rate: number): Encoding {
  const encodings = cards.map(({ survey }) => survey.encoding)
  if (cards.some(({ survey }) => survey.rate !== rate)) encodings.push('int24')
  return ENCODINGS.findLast(encoding => encodings.includes(encoding))!
}

function formatOf(cards: RenderedCard[], wanted: SoundOptions): Format {
  const rate = wanted.rate ?? max(cards.map(({ survey }) => survey.rate))!
  const channels = wanted.stereo ? 2 : max(cards.map(({ survey }) => survey.channels))!
  const needed = neededEncoding(cards, rate)
  const byBits = { 16: 'int16', 24: 'int24', 32: needed === 'int32' ? 'int32' : 'float32' } as const
  const fitting = wanted.format === 'flac' && isFiner(needed, 'int24') ? 'int24' : needed
  return { rate, channels, encoding: wanted.bits ? byBits[wanted.bits] : fitting }
}

/** Masters of one rate are mixed at that rate, so that the resampler runs through their joins. */
function mixFor(format: Format, cards: RenderedCard[]): Mix {
  const rates = new Set(cards.map(({ survey }) => survey.rate))
  const rate = rates.size > 1 ? format.rate : cards[0]!.survey.rate
  const fitted = cards.map(card => ({ ...card, ...fitToFrames(card, card.survey.length, rate) }))
  const { placements, length } = layOut(fitted, { rate })
  // What is still to be resampled is not rounded to the file's depth first.
  const encoding = rate === format.rate ? format.encoding : 'float32'
  return { format: { ...format, rate, encoding }, tracks: placements, length }
}

const wholeMaster = (card: RenderedCard): RenderedCard =>
  ({ ...card, pickup: 0, duration: card.survey.length, tail: 0 })

function warnOfResampling(cards: RenderedCard[], rate: number, report: Report): void {
  for (const { survey, source } of cards) {
    if (survey.rate === rate) continue
    const message = `This master is resampled from ${survey.rate} to ${rate} Hz, the highest rate in the order.`
    report.warn({ file: source.master.file }, fault('resampled', { from: survey.rate, to: rate }, message))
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
  const cards = await surveyCards(sources, report, task)
  const format = formatOf(cards, wanted)
  if (!wanted.rate) warnOfResampling(cards, format.rate, report)
  const groups = wanted.standalone ? cards.map(card => [wholeMaster(card)]) : [cards]
  const mixes = groups.map(group => mixFor(format, group))
  const tracks = tracksOf(mixes, format.rate)
  // Tracks are FLAC, whose tags every distributor reads, unless that cannot hold the samples.
  const type = wanted.format ?? (SAMPLE_BYTES[format.encoding] > 3 ? 'wav' : 'flac')
  return { type, format, mixes, tracks, length: tracks.at(-1)!.end }
}
