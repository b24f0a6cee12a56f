export type Seconds = number
export type Milliseconds = number
export type Bytes = number

/** Sample frames at SAMPLE_RATE. May be fractional until it reaches the audio clock. */
export type Frames = number

/** The rate of every published file and of the audio context, so that decoding never resamples. */
export const SAMPLE_RATE = 48_000

const PARTS_OF_A_FRAME = 2 ** 20

/**
 * The result is a binary fraction, so that sums of frames are exact. Otherwise two times that are a whole number of
 * frames apart could round in different directions, where they fall halfway between two frames.
 */
export const toFramesAt = (time: Seconds, rate: number): Frames =>
  Math.round(time * rate * PARTS_OF_A_FRAME) / PARTS_OF_A_FRAME

export const toFrames = (time: Seconds): Frames => toFramesAt(time, SAMPLE_RATE)
export const toSeconds = (frames: Frames): Seconds => frames / SAMPLE_RATE
