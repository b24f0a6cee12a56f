// A master as it is played: in stereo at the published rate, with its downbeat and its join.
import { LIMITS } from '../../core/album/limits.ts'
import { type Frames, type Seconds, toFrames } from '../../core/units.ts'
import { openMaster } from '../media/sound/open.ts'
import { atPublishedRate } from '../media/sound/published.ts'
import { type Block, readStretch, type Sound } from '../media/sound/sound.ts'
import { peakOf, type Read } from './edges.ts'

export interface Master {
  path: string
  isSoundtrack: boolean
  /** As the card gives them */
  duration?: Seconds
  pickup?: Seconds
}

export interface Played {
  sound: Sound
  downbeat: Frames
  /** Where the next card's downbeat falls */
  join: Frames
}

/** A pickup is a tail with time turned round: it lies over the end of the card before. */
export type Overlap = 'tail' | 'pickup'
/** What a card lays over its neighbour, or what lies under its neighbour's tail or pickup */
export type Layer = 'over' | 'under'

export const LONGEST_TAIL: Frames = toFrames(LIMITS.tailSeconds)
export const LONGEST_PICKUP: Frames = toFrames(LIMITS.pickupSeconds)

export const inStereo = ([left, right = left]: Block): Block => [left!, right!]

export function asPlayed(master: Sound, { duration = Infinity, pickup = 0 }: Partial<Master>): Played {
  const sound = atPublishedRate(master)
  const downbeat = Math.round(toFrames(pickup))
  return { sound, downbeat, join: Math.min(sound.frames, downbeat + Math.round(toFrames(duration))) }
}

/** It runs away from the join. */
export function readLayer(read: Read, { sound, downbeat, join }: Played, overlap: Overlap, layer: Layer): Block {
  if (overlap === 'tail') return layer === 'over' ? read(join, sound.frames) : read(downbeat, downbeat + LONGEST_TAIL)
  const forwards = layer === 'over' ? read(0, downbeat) : read(join - LONGEST_PICKUP, join)
  return forwards.map(channel => channel.toReversed())
}

async function openLayer(master: Master, overlap: Overlap, layer: Layer): Promise<Block> {
  const played = asPlayed(await openMaster(master.path, master), master)
  return readLayer((from, until) => inStereo(readStretch(played.sound, from, until).channels), played, overlap, layer)
}

/** The true peak of one card's tail, or its pickup, laid over each of some other cards. */
export async function mixOverlap(master: Master, others: Master[], overlap: Overlap): Promise<number[]> {
  const over = await openLayer(master, overlap, 'over')
  const peaks: number[] = []
  for (const other of others) {
    const under = await openLayer(other, overlap, 'under')
    const mix = under.map((channel, side) =>
      channel.subarray(0, over[side]!.length).map((sample, frame) => sample + over[side]![frame]!))
    peaks.push(peakOf(mix))
  }
  return peaks
}
