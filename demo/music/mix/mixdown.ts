import { STEPS_PER_BAR, STEPS_PER_BEAT } from '../score/steps.ts'
import type { Note, Part, Score } from '../score/types.ts'
import { ease, fromDecibels } from '../sound/dsp.ts'
import { energyOf, INSTRUMENTS, sampleOf } from '../sound/samples.ts'
import { FRAMES_PER_BAR, FRAMES_PER_BEAT, TAIL_FRAMES, toFrames } from '../time.ts'
import type { Stereo } from '../time.ts'
import { addEcho, addReverb } from './effects.ts'
import { toLufs } from './loudness.ts'

interface Buses {
  left: Float32Array
  right: Float32Array
  reverb: Float32Array
  echo: Float32Array
}

const DUCK_ATTACK = toFrames(0.012)
const DUCK_RECOVERY = toFrames(0.3)

/** Plays the score into a stereo mix with its tail, at about its final level. */
export function mixDown({ bars, parts, room }: Score): Stereo {
  const bus = (): Float32Array => new Float32Array(bars * FRAMES_PER_BAR + TAIL_FRAMES)
  const buses: Buses = { left: bus(), right: bus(), reverb: bus(), echo: bus() }
  const mix: Stereo = [buses.left, buses.right]

  // The pad goes first, so that it alone ducks under the kick.
  for (const part of parts.filter(({ role }) => role === 'pad')) addPart(buses, part)
  for (const kick of parts.find(({ role }) => role === 'kick')?.notes ?? []) duck(mix, kick, room.duck)
  for (const part of parts.filter(({ role }) => role !== 'pad')) addPart(buses, part)

  addEcho(buses.echo, mix, buses.reverb, room.echoFeedback)
  addReverb(buses.reverb, mix, room.reverbSeconds)
  return mix
}

function addPart(buses: Buses, part: Part): void {
  const fader = faderOf(part)
  for (const note of part.notes) addNote(buses, part, note, fader * note.velocity)
}

/** The gain that gives a part its loudness over the bars in which it plays, whatever its instrument and pattern. */
function faderOf({ instrument, notes, channel }: Part): number {
  if (channel.lufs === undefined) return 1
  const release = toFrames(INSTRUMENTS[instrument].release)
  const playedBars = new Set<number>()
  let energy = 0
  for (const { beat, beats, pitch, take, velocity } of notes) {
    // A release holds about a fifth of the energy of a held note.
    energy += velocity ** 2 * energyOf(sampleOf(instrument, pitch, take), beats * FRAMES_PER_BEAT + release / 5)
    playedBars.add(Math.floor(Math.round(beat * STEPS_PER_BEAT) / STEPS_PER_BAR))
  }
  return fromDecibels(channel.lufs - toLufs(2 * energy / (playedBars.size * FRAMES_PER_BAR)))
}

function addNote({ left, right, reverb, echo }: Buses, { instrument, channel }: Part, note: Note, gain: number): void {
  const { frames } = sampleOf(instrument, note.pitch, note.take)
  const start = Math.round(note.beat * FRAMES_PER_BEAT)
  const held = Math.round(note.beats * FRAMES_PER_BEAT)
  const release = toFrames(INSTRUMENTS[instrument].release)
  const length = Math.min(frames.length, held + release, left.length - start)
  const angle = (1 + Math.max(-1, Math.min(1, channel.pan + note.pan))) * Math.PI / 4
  const toLeft = Math.SQRT2 * Math.cos(angle)
  const toRight = Math.SQRT2 * Math.sin(angle)
  const { reverb: toReverb, echo: toEcho } = channel
  const releaseStep = 1 / release
  for (let i = 0; i < length; i++) {
    let value = frames[i]! * gain
    if (i > held) {
      const remaining = 1 - (i - held) * releaseStep
      value *= remaining * remaining
    }
    left[start + i]! += value * toLeft
    right[start + i]! += value * toRight
    if (toReverb > 0) reverb[start + i]! += value * toReverb
    if (toEcho > 0) echo[start + i]! += value * toEcho
  }
}

function duck([left, right]: Stereo, kick: Note, depth: number): void {
  const start = Math.round(kick.beat * FRAMES_PER_BEAT)
  for (let i = 0; i < DUCK_ATTACK + DUCK_RECOVERY; i++) {
    const dip = i < DUCK_ATTACK ? ease(i / DUCK_ATTACK) : 1 - ease((i - DUCK_ATTACK) / DUCK_RECOVERY)
    const gain = 1 - depth * kick.velocity * dip
    left[start + i]! *= gain
    right[start + i]! *= gain
  }
}
