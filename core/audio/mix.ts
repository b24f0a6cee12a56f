import { FADE } from '../config.ts'
import { type Frames, toFrames } from '../units.ts'

/** A clip as it will be heard */
export interface Sound {
  samples: AudioBuffer
  origin: Frames
  start: Frames
  until: Frames
  /** From 0 to 1. It is below 1 only within a fade's length of the two ends. */
  levelAt: (frame: Frames) => number
}

/** The most that is mixed at a time: enough to take few calls, and little enough to keep. */
export const LONGEST_MIX: Frames = toFrames(0.5)
const sumBlock = new Float32Array(LONGEST_MIX)
const partBlock = new Float32Array(LONGEST_MIX)

/** One side of a stretch of the sound, with its fades */
function read(sound: Sound, side: number, from: Frames, until: Frames): Float32Array {
  const { samples, origin, levelAt } = sound
  const part = partBlock.subarray(0, until - from).fill(0)
  // A mono card plays on both sides. Asking for a whole channel would make Firefox keep a copy of it.
  samples.copyFromChannel(part, Math.min(side, samples.numberOfChannels - 1), from - origin)
  const fadedIn = Math.min(until, sound.start + FADE)
  const fadesOut = Math.max(from, fadedIn, sound.until - FADE)
  for (let frame = from; frame < fadedIn; frame++) part[frame - from]! *= levelAt(frame)
  for (let frame = fadesOut; frame < until; frame++) part[frame - from]! *= levelAt(frame)
  return part
}

function addTo(sum: Float32Array, part: Float32Array, offset: Frames): void {
  for (let index = 0; index < part.length; index++) sum[offset + index]! += part[index]!
}

/** One side of all that sounds between two frames. Undefined if nothing does. The next call overwrites it. */
export function mix(sounds: Iterable<Sound>, side: number, from: Frames, until: Frames): Float32Array | undefined {
  let sum: Float32Array | undefined
  for (const sound of sounds) {
    const partFrom = Math.max(sound.start, from)
    const partUntil = Math.min(sound.until, until)
    if (partFrom >= partUntil) continue
    const part = read(sound, side, partFrom, partUntil)
    if (sum) addTo(sum, part, partFrom - from)
    else {
      // Mostly a sound is alone, and copying is far quicker than adding.
      sum = sumBlock.fill(0)
      sum.set(part, partFrom - from)
    }
  }
  return sum
}
