import { LIMITS } from '../../../core/album/limits.ts'
import { type Fault, fault } from '../../system/fault.ts'

export const SOUND_FORMATS = 'WAV, AIFF, FLAC, ALAC, MP3, AAC or Ogg'

export const DAMAGED = fault('damaged-file', {},
  `The master is damaged, or is not a sound file. Export it again as ${SOUND_FORMATS}.`)
export const CUT_SHORT = fault('cut-short', {},
  'The master is damaged: it is cut short, and ends before its header says. Copy or export it again.')
export const UNKNOWN_CODEC = fault('unsupported-format', {},
  'Its sound is in a coding that cannot be read. Export it as a plain WAV, in PCM.')
export const CHANGES_MIDWAY = fault('unsupported-format', {},
  'The master changes its rate or channels midway. Export it again.')
export const CHANGED = fault('changed-file', {}, 'The file changed while it was being read. Try again.')
export const NOT_NUMBERS = fault('damaged-file', {}, 'The master holds samples that are not numbers. Export it again.')
export const NO_SOUND = fault('no-sound', { isVideo: false }, 'The master holds no sound.')
export const NO_SOUNDTRACK = fault('no-sound', { isVideo: true },
  'The video has no sound, and the card has no master. Save one in assets/audio, or export the video with its sound.')

export const tooManyChannels = (channels: number): Fault =>
  fault('too-many-channels', { channels }, `The master has ${channels} channels. Export it as mono or stereo.`)

export function tooLong(kind: 'master' | 'video'): Fault {
  const limit = LIMITS.longestCardSeconds
  return fault('too-large', { limit }, `The ${kind} is over the limit of ${limit / 60} minutes for a card.`)
}
