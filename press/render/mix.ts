// Lays masters out as the player does, and mixes them block by block.
import { max, maxBy } from 'lodash-es'
import type { Card } from '../../core/album/pressed.ts'
import { layOut, type Placement } from '../../core/export/layout.ts'
import { lengthOfCard } from '../length.ts'
import type { Report } from '../problems.ts'
import type { CardSource } from '../read/album.ts'
import { type OpenMaster, openMaster, type Survey, surveyMaster } from './master.ts'
import { addSamples, type Encoding, ENCODINGS, type Format, frameBytes, putSamples } from './samples.ts'

export interface RenderedCard extends Pick<Card, 'pickup' | 'duration' | 'tail'> {
  source: CardSource
  survey: Survey
}

export type Track = Placement<RenderedCard>

export interface Rendering {
  format: Format
  tracks: Track[]
  length: number
}

export interface Overload {
  /** The cards that sound there */
  tracks: Track[]
  frame: number
  peak: number
}

const BLOCK_FRAMES = 1 << 16

/**
 * The format is the finest among the masters.
 * @param finest The finest encoding that the file can hold.
 */
export async function planRendering(sources: CardSource[], finest: Encoding, report: Report): Promise<Rendering> {
  const cards: RenderedCard[] = []
  for (const source of sources) {
    const survey = await report.attempt({ file: source.master.file }, () => surveyMaster(source))
    const length = survey && await lengthOfCard(source, survey.length, report)
    // With no tail, the master's own last frame is the end, however "duration" was rounded.
    if (length) cards.push({ source, survey, ...length, duration: length.tail ? length.duration : survey.length - (length.pickup ?? 0) })
  }
  report.throwIfFailed()

  const surveys = cards.map(({ survey }) => survey)
  const rate = max(surveys.map(({ rate }) => rate))!
  // Resampled sound needs more than 16 bits, or it would need dither.
  const needed = max(surveys.map(survey => Math.max(ENCODINGS.indexOf(survey.encoding), Number(survey.rate !== rate))))!
  const format = { rate, channels: max(surveys.map(({ channels }) => channels))!, encoding: ENCODINGS[Math.min(needed, ENCODINGS.indexOf(finest))]! }
  const { placements, length } = layOut(cards, { rate })
  return { format, tracks: placements, length }
}

/** Where only one master sounds, its bytes are passed on untouched. No block spans a downbeat. */
export async function* mix({ format, tracks, length }: Rendering, report: Report, overloads: Overload[]): AsyncGenerator<Buffer> {
  const open = new Map<Track, OpenMaster>()
  const endOf = (track: Track): number => track.first + open.get(track)!.frames
  const noteOverload = (overload: Overload): void => {
    const same = overloads.find(other => other.tracks.length === overload.tracks.length && other.tracks.every(track => overload.tracks.includes(track)))
    if (same) Object.assign(same, maxBy([same, overload], 'peak'))
    else overloads.push(overload)
  }
  const waiting = tracks.toSorted((a, b) => a.first - b.first)
  try {
    for (let now = 0; now < length;) {
      while (waiting[0] && waiting[0].first <= now) {
        const track = waiting.shift()!
        const { source, survey } = track.card
        const master = await report.attempt({ file: source.master.file }, () => openMaster(source, survey, format))
        report.throwIfFailed()
        open.set(track, master!)
        if (master!.overload) noteOverload({ tracks: [track], peak: master!.overload.peak, frame: now + master!.overload.frame })
      }
      const edges = [...open.keys()].flatMap(track => [track.start, endOf(track)])
      const until = Math.min(length, now + BLOCK_FRAMES, waiting[0]?.first ?? Infinity, ...edges.filter(edge => edge > now))
      const parts = [...open].map(([{ first }, master]) => master.read(now - first, until - now))
      if (parts.length === 1) {
        yield parts[0]!
      }
      else {
        const sum = new Float64Array((until - now) * format.channels)
        const block = Buffer.allocUnsafe((until - now) * frameBytes(format))
        for (const part of parts) addSamples(sum, part, format.encoding)
        const { peak, index } = putSamples(block, sum, format.encoding)
        if (peak > 1) noteOverload({ tracks: [...open.keys()], peak, frame: now + Math.floor(index / format.channels) })
        yield block
      }
      now = until
      for (const [track, master] of open) if (endOf(track) <= now && open.delete(track)) master[Symbol.dispose]()
    }
  }
  finally {
    for (const master of open.values()) master[Symbol.dispose]()
  }
}
