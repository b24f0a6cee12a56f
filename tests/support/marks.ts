// The test albums carry a steady tone on the left. On the right, every beat has a mark
// that names its card and beat, so a recording tells what played, to the frame.
import { locate, RATE, render, toneAt } from './signals.ts'

export const BEAT = RATE / 2
const MARK_AT = 0.2
const SWEEP = 0.01
const CARD_AT = 0.03
const BEAT_AT = 0.06
const PIP = 0.02
// Quiet, since joint stereo leaks a little of it into the tone.
const LEVEL = 0.03

const pitchOf = number => 2000 + 150 * number
const burst = (time, length, phase) => time >= 0 && time < length ? LEVEL * Math.sin(Math.PI * time / length) * Math.sin(2 * Math.PI * phase) : 0
const sweepAt = time => burst(time, SWEEP, time * (1500 + 250_000 * time))
const pipAt = (time, number) => burst(time, PIP, time * pitchOf(number))

export function markedCard(card, seconds, rate = RATE) {
  const markAt = (time) => {
    const inBeat = time % 0.5 - MARK_AT
    return sweepAt(inBeat) + pipAt(inBeat - CARD_AT, card) + pipAt(inBeat - BEAT_AT, Math.floor(time * 2))
  }
  return [render(seconds, toneAt, rate), render(seconds, markAt, rate)]
}

const PIP_WAVES = Array.from({ length: 64 }, (_, number) => [Math.cos, Math.sin].map(wave => render(PIP, time => wave(2 * Math.PI * pitchOf(number) * time))))

function readPip(samples, start) {
  const strengths = PIP_WAVES.map(([cosine, sine]) => {
    let real = 0
    let imaginary = 0
    for (let i = 0; i < PIP * RATE; i++) {
      real += samples[start + i] * cosine[i]
      imaginary += samples[start + i] * sine[i]
    }
    return Math.hypot(real, imaginary)
  })
  const strongest = Math.max(...strengths)
  return strongest > 0.25 * LEVEL * PIP * RATE ? strengths.indexOf(strongest) : undefined
}

/** Each beat heard: its card, its number in the card, the frame at which it began, and its level (1 is as mastered). */
export function readBeats({ right }) {
  const sweep = render(SWEEP, sweepAt)
  const energyOf = samples => samples.reduce((sum, value) => sum + value * value, 0)
  const beats = []
  for (let frame = 0; frame < right.length - 0.1 * RATE; frame++) {
    if (Math.abs(right[frame]) < LEVEL / 5) continue
    const found = locate(right, sweep, frame - 300, frame + 50)
    if (found.likeness < 0.9) {
      frame += 200
      continue
    }
    const [card, beat] = [CARD_AT, BEAT_AT].map(at => readPip(right, found.frame + at * RATE))
    const level = Math.sqrt(energyOf(right.subarray(found.frame, found.frame + sweep.length)) / energyOf(sweep))
    // A cut may fall inside a mark.
    if (card !== undefined && beat !== undefined) beats.push({ card, beat, frame: found.frame - MARK_AT * RATE, level })
    frame = found.frame + sweep.length
  }
  return beats
}

export const cardsIn = beats => beats.filter(({ beat }) => beat === 0).map(({ card }) => card)

/** How far the worst beat is from the pulse that the first one set, in frames. */
export const worstSlip = beats => Math.max(...beats.map(({ frame }, count) => Math.abs(frame - beats[0].frame - count * BEAT)))
