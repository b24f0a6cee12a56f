import { compact } from 'lodash-es'
import type { Tempo } from '../../core/album/bars.ts'
import type { CardTiming } from '../../core/album/lengths.ts'
import { type Frames, toFrames } from '../../core/units.ts'
import type { CardLength } from '../album/length.ts'
import { openMaster } from '../media/sound/open.ts'
import { lengthOf, readStretch, type Sound, soundOf } from '../media/sound/sound.ts'
import { Spectrograph } from '../media/timing/spectrogram.ts'
import type { SoundExtent } from '../media/video/survey.ts'
import { type Clipping, ClippingFinder } from './clipping.ts'
import { blockPeaks, type Edge, edgeAt, type Silence } from './edges.ts'
import { listen, type Loudness } from './listen.ts'
import { endsOnRest, findOtherTiming, heardTiming, type OtherTiming, tryLength } from './other-timing.ts'
import { asPlayed, type Layer, type Master, type Overlap, readLayer } from './played.ts'

/** All that is kept of a card's sound: a few kilobytes, however long it is. */
export interface Measures {
  clipping?: Clipping
  loudness: Loudness
  silence: Silence
  endsOnRest?: boolean
  /** What starts at the join. After a pickup nothing does, and the heights are 0. */
  head: Edge
  pickupStart?: Edge
  /** What stops at the join. Under a tail nothing does, and the heights are 0. */
  end: Edge
  tailEnd?: Edge
  /** Of each 10 ms, away from the join */
  peaks: Record<Overlap, Record<Layer, Float32Array>>
}

interface MeasuredMaster {
  extent: SoundExtent
  isCutShort?: boolean
  /** A master that is silent, or that does not suit its card's keys, has none. */
  measures?: Measures
  other?: OtherTiming & { master: Master, measures: Measures }
  /** The likeliest timings by ear, the best first */
  readings?: CardTiming[]
}

/** The ear takes the end of a shorter tail for the join itself. */
const SHORTEST_TAIL: Frames = toFrames(0.001)
/** A master is gone through up to three times. One this short, 35 MB at most, is decoded only once. */
const LONGEST_HELD: Frames = toFrames(90)

async function measure(sound: Sound, master: Master): Promise<Measures | undefined> {
  const played = asPlayed(sound, master)
  const { sound: { frames }, downbeat, join } = played
  const { loudness, silence, readEnds } = await listen(played)
  if (!silence) return undefined
  const hasPickup = downbeat >= SHORTEST_TAIL
  const hasTail = frames - join >= SHORTEST_TAIL
  const first = edgeAt(readEnds, 0)
  const last = edgeAt(readEnds, frames - 1)
  const peaksOf = (overlap: Overlap): Record<Layer, Float32Array> => ({
    over: blockPeaks(readLayer(readEnds, played, overlap, 'over')),
    under: blockPeaks(readLayer(readEnds, played, overlap, 'under')),
  })
  return {
    loudness,
    // After a pickup, a rest on the downbeat is music.
    silence: hasPickup ? { ...silence, head: 0 } : silence,
    head: hasPickup ? { ...edgeAt(readEnds, downbeat), heights: [0, 0] } : first,
    pickupStart: hasPickup ? first : undefined,
    end: hasTail ? { ...edgeAt(readEnds, join), heights: [0, 0] } : last,
    tailEnd: hasTail ? last : undefined,
    peaks: { tail: peaksOf('tail'), pickup: peaksOf('pickup') },
  }
}

export async function measureMaster(master: Master, tempo?: Tempo): Promise<MeasuredMaster> {
  const file = await openMaster(master.path, master)
  const sound = file.frames > LONGEST_HELD ? file : soundOf(readStretch(file, 0, file.frames))
  const length = lengthOf(sound)
  const whole = { extent: { start: file.start, length }, isCutShort: file.isCutShort }
  // The caller tells of a length that is refused, and has no use for measures then.
  if (!tryLength(master, length)) return whole

  // This pass takes the master at its own rate and to its end, and so also meets any damage.
  const clippingFinder = new ClippingFinder()
  const spectrograph = tempo && new Spectrograph(sound.rate)
  for (const block of sound.blocks()) {
    clippingFinder.add(block)
    spectrograph?.add(block)
  }
  const plain = await measure(sound, master)
  if (!plain) return whole

  const { pickup = 0 } = master
  const duration = Math.min(length - pickup, master.duration ?? length)
  const now = { pickup, duration, tail: length - pickup - duration }
  function withRest(own: Measures, timing: CardLength, isAsHeard: boolean): Measures {
    if (!endsOnRest(timing, own.silence, isAsHeard, tempo)) return own
    return { ...own, endsOnRest: true, silence: { ...own.silence, end: 0 } }
  }
  const heard = spectrograph && heardTiming(spectrograph.finish(), now, tempo)
  const measures = withRest({ ...plain, clipping: clippingFinder.finish(sound.rate) }, now, !!heard?.allowsPresent)
  const measured = { ...whole, measures, readings: compact([heard?.timing, heard?.next]) }
  const other = findOtherTiming(now, measures.silence, heard, tempo)
  if (!other) return measured
  const retimed = { ...master, pickup: other.timing.pickup, duration: other.timing.duration }
  const retried = await measure(sound, retimed)
  if (!retried) return measured
  const otherMeasures = withRest(retried, other.timing, other.basis !== 'trim')
  return { ...measured, other: { ...other, master: retimed, measures: otherMeasures } }
}
