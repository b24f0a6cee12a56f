// Bounces whose timing is known, on instruments that are made here. So they need no recordings.
import { Dice } from '../../bench/timing/dice.ts'
import { RATE } from '../../bench/timing/samples.ts'
import { bouncesOn } from './bounces.ts'

const dice = new Dice('instruments')
const noise = () => dice.between(-1, 1)
const tone = (...pitches) => time => pitches.reduce((sum, hz) => sum + Math.sin(2 * Math.PI * hz * time), 0) / pitches.length

function struck(seconds, wave) {
  const fade = frame => Math.exp(-6 * frame / (seconds * RATE))
  return [Float32Array.from({ length: seconds * RATE }, (_, frame) => fade(frame) * wave(frame / RATE))]
}

const instruments = {
  loop: [Float32Array.from(Array(8).fill([...struck(0.3, noise)[0]]).flat())],
  kick: struck(0.3, time => Math.sin(2 * Math.PI * (55 * time + 3 * (1 - Math.exp(-40 * time))))),
  snare: struck(0.2, noise),
  hat: struck(0.06, noise),
  tom: struck(0.4, tone(130)),
  crash: struck(3, noise),
  bass: struck(2, tone(65, 130)),
  note: struck(2, tone(440, 880)),
  chord: struck(4, tone(262, 330, 392)),
  pad: struck(8, tone(196, 262, 330)),
  lead: struck(2, tone(523, 1046)),
}

export const synthesisedBounce = bouncesOn(() => instruments)
