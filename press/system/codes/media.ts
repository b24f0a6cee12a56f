import type { NoValues } from '../fault.ts'

export interface MediaCodes {
  /** A master, or a video that serves as one, holds no sound. */
  'no-sound': { isVideo: boolean }
  /** A card's face is a video that holds only sound. */
  'no-picture': NoValues
  /** A master has more than two. */
  'too-many-channels': { channels: number }
}
