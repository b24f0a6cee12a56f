import { beatsToSeconds, type Tempo } from '../album/bars.ts'
import type { Output } from '../audio/output.ts'
import type { Cue } from '../playback/cue.ts'
import { type Frames, SAMPLE_RATE, toFrames } from '../units.ts'

type Lead = Pick<Cue, 'from' | 'zero'>

export interface Beat {
  frame: Frames
  isDownbeat: boolean
}

const AHEAD: Frames = toFrames(0.2)
/** A pass starts at the soonest frame, and the clock may have ticked since. */
const SLACK: Frames = toFrames(0.02)
const CLICK = { length: toFrames(0.04), decay: toFrames(0.006), level: 0.5, downbeatHz: 1760, beatHz: 1175 }
/** A beat this near to a join is the next card's. */
const NEAR_JOIN: Frames = toFrames(0.002)

/** Each card has a grid of its own, from its downbeat. So a length that is off the grid is heard as a stumble. */
export function beatsBetween(leads: readonly Lead[], tempo: Tempo, from: Frames, until: Frames): Beat[] {
  const step = toFrames(beatsToSeconds(1, tempo))
  return leads.flatMap((lead, index) => {
    const start = Math.max(from, lead.from - NEAR_JOIN)
    const end = Math.min(until, (leads[index + 1]?.from ?? Infinity) - NEAR_JOIN)
    const beats: Beat[] = []
    for (let count = Math.ceil((start - lead.zero) / step); lead.zero + count * step < end; count++) {
      beats.push({ frame: Math.round(lead.zero + count * step), isDownbeat: count % tempo.beatsPerBar === 0 })
    }
    return beats
  })
}

function clickAt(hertz: number): AudioBuffer {
  const samples = new AudioBuffer({ length: CLICK.length, sampleRate: SAMPLE_RATE })
  const wave = (frame: Frames): number => Math.sin(2 * Math.PI * hertz * frame / SAMPLE_RATE)
  samples.copyToChannel(Float32Array.from({ length: CLICK.length }, (_, frame) =>
    CLICK.level * wave(frame) * Math.exp(-frame / CLICK.decay)), 0)
  return samples
}

/** Puts clicks on the engine's own clock, a little ahead. */
export class Metronome {
  readonly #output: Output
  readonly #clicks = { downbeat: clickAt(CLICK.downbeatHz), beat: clickAt(CLICK.beatHz) }
  #scheduledUntil: Frames = 0

  constructor(output: Output) {
    this.#output = output
  }

  /** Call it several times in each fifth of a second. */
  advance(leads: readonly Lead[], tempo: Tempo): void {
    const soonest = this.#output.soonest()
    const from = Math.max(this.#scheduledUntil, soonest - SLACK)
    if (leads.length) this.#scheduledUntil = soonest + AHEAD
    for (const { frame, isDownbeat } of beatsBetween(leads, tempo, from, this.#scheduledUntil)) {
      const samples = isDownbeat ? this.#clicks.downbeat : this.#clicks.beat
      const clip = { samples, origin: frame, from: frame, until: frame + CLICK.length, fadesIn: false, fadesOut: false }
      this.#output.createVoice().play(clip)
    }
    this.#output.limit()
  }
}
