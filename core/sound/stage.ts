import { type Frames, SAMPLE_RATE, toFrames } from '../units.ts'

export const CONTEXT_OPTIONS: AudioContextOptions = { sampleRate: SAMPLE_RATE, latencyHint: 'playback' }

/** Every cut is a cross-fade that ends on the cut's frame, so the attack there comes through whole. */
export const FADE: Frames = toFrames(0.005)

export interface Sound {
  buffer: AudioBuffer
  /** Where the master starts in the buffer: after the padding and the decoder's delay */
  head: Frames
  /** Set while the rest is on its way: how much of the master the buffer holds */
  ready?: Frames
  free: () => void
}

/** Whole frames on the audio clock. */
export interface Span {
  /** Where the master's first frame falls, even if that is long past */
  zero: Frames
  from: Frames
  until: Frames
  fadeIn: boolean
}

export interface Voice {
  /** Fades out to end at this frame. A later call may bring the cut forward. */
  cut: (at: Frames) => void
  /** For a voice that has not begun. */
  cancel: () => void
}

/** The audio clock, and the means to put sound on it. */
export interface Stage {
  isRunning: () => boolean
  /** The frame that the listener hears now */
  heard: () => Frames
  /** The earliest frame at which a voice can safely start or be cut */
  soonest: () => Frames
  play: (sound: Sound, span: Span) => Voice
  /** Fades everything out slowly, to stay silent from `until` on. With no span, brings it back. */
  dim: (span?: Pick<Span, 'from' | 'until'>) => void
  /** Asks the browser to run the clock. Call it from a user's gesture. */
  wake: () => void
  /** The listener is told when the clock starts or stops, and when a voice ends. */
  subscribe: (listener: () => void) => void
}
