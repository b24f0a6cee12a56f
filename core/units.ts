export type Seconds = number
export type Milliseconds = number
export type Bytes = number

/** Sample frames at SAMPLE_RATE. May be fractional until it reaches the audio clock. */
export type Frames = number

/** The rate of every published file and of the audio context, so that decoding never resamples. */
export const SAMPLE_RATE = 48_000

export const toFrames = (time: Seconds): Frames => time * SAMPLE_RATE
export const toSeconds = (frames: Frames): Seconds => frames / SAMPLE_RATE
