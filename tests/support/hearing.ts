import { expect } from 'vitest'
import { readBeats } from './marks.ts'
import { listen, takeRecording } from './recorder.ts'
import { peakOf, RATE, sharpestBend } from './signals.ts'
import { button, dealtOrder, loadedShare } from './sites.ts'

/** The tone and its coding noise bend by about 0.005 a frame. A hard cut bends by 0.1 or more. */
export const CLICK = 0.02

/** Opens the album of long cards, and plays until the first has all come, and the start of the second with it. */
export async function startPlaying(open, options) {
  const page = await open(options)
  const order = await dealtOrder(page, 6)
  await button(page, 'Play').click()
  await loadedShare(page)
  await listen(page, 1.2)
  return { page, order }
}

function clickIn(samples) {
  const frame = samples.findIndex((sample, index) => Math.abs(sample - 2 * samples[index - 1] + samples[index - 2]) >= CLICK)
  return `a click at frame ${frame} of ${samples.length}, in ${[...samples.slice(frame - 4, frame + 4)].map(sample => sample.toFixed(3))}`
}

/** Listens a little longer, and gives all that was played so far. It must hold no click. */
export async function hear(page, seconds = 1.5) {
  await listen(page, seconds)
  const recording = await takeRecording(page)
  expect(sharpestBend(recording.left), clickIn(recording.left)).toBeLessThan(CLICK)
  return { ...recording, beats: readBeats(recording) }
}

export const isSilentAtEnd = ({ left }) => peakOf(left.length - RATE / 4, left.length, frame => left[frame]) < 1e-4

/** Stretches of 5 ms or more with no sound, after the first sound and before the last. */
export function silencesIn({ left }) {
  const silences = []
  let lastSound
  left.forEach((sample, frame) => {
    if (Math.abs(sample) < 1e-6) return
    if (frame - lastSound > RATE / 200) silences.push({ from: lastSound + 1, until: frame })
    lastSound = frame
  })
  return silences
}

/** A cut between a mark's two pips leaves the card from before it with the beat from after it, which never played. */
function isSpliced({ card, beat }, index, beats) {
  const [before, after] = [beats[index - 1], beats[index + 1]]
  if (before?.card !== card || !after || after.card === card) return false
  return beat !== before.beat + 1 && after.beat === beat + 1
}

/** Each place where the music left its course, and by how many seconds. A card's end leads on to the next in `order`. */
export function jumpsIn(marks, order, cardSeconds = 24) {
  const beats = marks.filter((mark, index) => !isSpliced(mark, index, marks))
  const shiftOf = ({ card, beat, frame }) => order.indexOf(card) * cardSeconds + beat / 2 - frame / RATE
  return beats.slice(1).map((beat, index) => shiftOf(beat) - shiftOf(beats[index])).filter(jump => Math.abs(jump) > 1.5 / RATE)
    .map(jump => Math.round(jump * 10_000) / 10_000)
}

export async function clickAlong(locator, share) {
  const { width, height } = await locator.boundingBox()
  await locator.click({ position: { x: width * share, y: height / 2 } })
}
