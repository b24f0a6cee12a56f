// The timing that a card might better have.
import { attempt, isError } from 'lodash-es'
import { beatsToSeconds, type Tempo } from '../../core/album/bars.ts'
import { type CardTiming, GRID_SLACK, isSameTiming } from '../../core/album/lengths.ts'
import { LIMITS } from '../../core/album/limits.ts'
import type { Seconds } from '../../core/units.ts'
import { type CardLength, offGrid, settleLength } from '../album/length.ts'
import { type Guess, guessTiming, hear, timingOf } from '../media/timing/hear.ts'
import type { Spectrogram } from '../media/timing/spectrogram.ts'
import type { Silence } from './edges.ts'
import { gapsOf } from './silences.ts'

export interface OtherTiming {
  timing: CardLength
  /** `sure` and `likely` are heard in the music. A `trim` only leaves out the silence at the card's ends. */
  basis: 'sure' | 'likely' | 'trim'
}

/** A reading that is less likely is not worth a band's time. */
const PLAUSIBLE = 0.4
const FAIR = 0.05
/** A timing that the band has set is questioned by ear alone only at this probability. */
const CERTAIN = 0.99
const ENCODER_DELAY: Seconds = 0.07

const roundDown = (time: Seconds): Seconds => Math.floor(time * 1000) / 1000

/** Undefined where a build would refuse that timing for a master of this length */
export function tryLength(timing: Partial<CardTiming>, master: Seconds): CardLength | undefined {
  const settled = attempt(() => settleLength(timing, master, () => undefined))
  return isError(settled) ? undefined : settled
}

function trimmed(now: CardTiming, silence: Silence, tempo?: Tempo): CardTiming {
  const { head, end } = gapsOf(silence, tempo)
  // With a tempo, a longer silence may be a rest on the downbeat.
  const lead = tempo && head > ENCODER_DELAY ? 0 : Math.round(head * 1000) / 1000
  const pickup = (now.pickup ?? 0) + lead
  if (!tempo) return { pickup, duration: roundDown(now.duration - lead - end) }
  const beat = beatsToSeconds(1, tempo)
  const sounding = now.duration - lead - end
  // The last note that sounds is given its whole beat.
  const beats = end ? Math.ceil((sounding - GRID_SLACK) / beat) : Math.round(sounding / beat)
  return { pickup, duration: beats * beat }
}

interface Heard extends Guess {
  /** The card's present timing is a fair reading too. */
  allowsPresent: boolean
}

/** By ear, where the card is plausibly at the tempo */
export function heardTiming(spectrogram: Spectrogram, now: CardTiming, tempo: Tempo): Heard | undefined {
  const hearing = hear(spectrogram, tempo)
  const guess = guessTiming(hearing, [])
  if (guess.probability < PLAUSIBLE || guess.doubt?.kind === 'tempo') return undefined
  const present = hearing.readings.find(reading => isSameTiming(timingOf(reading, hearing), now))
  return { ...guess, allowsPresent: (present?.probability ?? 0) >= FAIR }
}

/** True where a band stops early in its last bar. To shorten that card would put the next one out of step. */
export function endsOnRest(now: CardLength, silence: Silence, isAsHeard: boolean, tempo?: Tempo): boolean {
  if (!tempo || now.tail <= GRID_SLACK || !isAsHeard) return false
  const bar = beatsToSeconds(tempo.beatsPerBar, tempo)
  const isWholeBars = Math.abs(offGrid(now.duration, bar)) <= GRID_SLACK
  return isWholeBars && silence.end >= beatsToSeconds(0.5, tempo) && silence.end < bar
}

export function findOtherTiming(
  now: CardLength, silence: Silence, heard?: Heard, tempo?: Tempo,
): OtherTiming | undefined {
  function offer(timing: CardTiming, basis: OtherTiming['basis']): OtherTiming | undefined {
    if (isSameTiming(timing, now) || (timing.pickup ?? 0) > LIMITS.pickupSeconds) return undefined
    const settled = tryLength(timing, (now.pickup ?? 0) + now.duration + now.tail)
    return settled && isSameTiming(settled, timing) ? { timing: { ...settled, ...timing }, basis } : undefined
  }
  const isSure = heard && heard.probability >= CERTAIN && !heard.doubt
  const byEar = heard && !heard.allowsPresent ? offer(heard.timing, isSure ? 'sure' : 'likely') : undefined
  const { head, end } = gapsOf(silence, tempo)
  return byEar ?? (head || end ? offer(trimmed(now, silence, tempo), 'trim') : undefined)
}
