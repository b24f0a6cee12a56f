// A small synthetic band, whose players can be mixed at any levels.
import { encodeWav } from '../../demo/wav.ts'
import { render } from './signals.ts'

const RATE = 12_000
const SECONDS = 6

const hertz = note => 440 * 2 ** ((note - 69) / 12)
const noiseAt = time => (Math.sin(Math.round(time * RATE) * 12.9898) * 43_758.5453) % 1

/** A line of notes with overtones, each of which dies away */
const line = (notes, step, decay) => (time) => {
  const pitch = hertz(notes[Math.floor(time / step) % notes.length])
  const wave = [1, 2, 3, 4].reduce((sum, overtone) => sum + Math.sin(2 * Math.PI * overtone * pitch * time) / overtone, 0)
  return 0.1 * wave * Math.exp(-decay * (time % step))
}

const PLAYERS = {
  drums: time => 0.15 * noiseAt(time) * Math.exp(-12 * (time % 0.5)),
  bass: line([33, 36, 40, 43, 38], 0.75, 2),
  keys: line([57, 60, 64, 55, 59, 62, 53], 0.375, 4),
  voice: line([76, 79, 81, 74], 1.5, 0.3),
  click: time => time % 0.5 < 0.02 ? 0.5 * Math.sin(2 * Math.PI * 1000 * time) : 0,
}
const STEMS = Object.entries(PLAYERS).map(([name, player]) => [name, render(SECONDS, player, RATE)])

export const FULL = { drums: 1, bass: 1, keys: 1, voice: 1 }

export function samplesOf(levels, shape = (sample, _time) => sample) {
  const mixed = frame => STEMS.reduce((sum, [name, stem]) => sum + (levels[name] ?? 0) * stem[frame], 0)
  return { rate: RATE, channels: [Float32Array.from({ length: SECONDS * RATE }, (_, frame) => shape(mixed(frame), frame / RATE))] }
}

export const mixOf = levels => encodeWav(samplesOf(levels).channels, RATE)
