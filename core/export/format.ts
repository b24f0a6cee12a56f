import { type Frames, toSeconds } from '../units.ts'

/** High, since the sound has been coded once already. At lower rates LAME also turns it down by a few percent. */
export const BITS_PER_SECOND = 256_000
export const MEDIA_TYPE = 'audio/mpeg'

/** Without the tags */
export const bytesFor = (length: Frames): number => toSeconds(length) * BITS_PER_SECOND / 8
