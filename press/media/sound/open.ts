// The one way in to the sound of a file.
import { LIMITS } from '../../../core/album/limits.ts'
import type { Seconds } from '../../../core/units.ts'
import { InputError } from '../../system/problems.ts'
import { type FileSound, fileSound, versionOf } from './file-sound.ts'
import { tooLong } from './messages.ts'
import { openPlainWave } from './plain-wave.ts'
import { lengthOf } from './sound.ts'

export type { FileSound }

export interface OpenOptions {
  /** The file is a video, whose dropouts become silence so that the sound keeps step with the picture. */
  isSoundtrack?: boolean
  /** For the decoder. With 0, as many as there are cores. */
  threads?: number
  /** Opens FLAC sooner. Frames that are lost in mid-file are then an error in reading, and not `isCutShort`. */
  trustsHeader?: boolean
  /** Where a length can only be found by decoding, that stops a little past this. */
  longest?: Seconds
}

const LONGEST_MASTER: Seconds = LIMITS.pickupSeconds + LIMITS.longestCardSeconds + LIMITS.tailSeconds

/** FFmpeg is loaded only for a file that needs it, since that takes as long as copying a side of plain WAV files. */
export async function openSound(path: string, options: OpenOptions = {}): Promise<FileSound> {
  const version = versionOf(path)
  const plain = options.isSoundtrack ? undefined : openPlainWave(path)
  const stored = plain ?? (await import('./coded/open.ts')).openCoded(path, options)
  return fileSound(stored, path, version)
}

/** A sound that one card can hold */
export async function openMaster(path: string, options: OpenOptions = {}): Promise<FileSound> {
  const sound = await openSound(path, { ...options, longest: LONGEST_MASTER })
  if (lengthOf(sound) > LONGEST_MASTER) throw new InputError(tooLong('master'))
  return sound
}
