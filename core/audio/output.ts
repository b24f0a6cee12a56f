import { BLIND_LEAD, FADE, LEAD_MARGIN } from '../config.ts'
import { type Frames, SAMPLE_RATE, type Seconds, toFrames, toSeconds } from '../units.ts'
import { Limiter } from './limiter.ts'
import { watchClock } from './stuck-clock.ts'
import { createVoice, type Voice } from './voice.ts'

export const CONTEXT_OPTIONS: AudioContextOptions = { sampleRate: SAMPLE_RATE, latencyHint: 'playback' }

/** A jump in gain is a click, so a level glides. */
const GLIDE: Seconds = 0.015
const FADE_OUT_STEPS = 64
/** A browser that reports less is telling its render quantum, and not how far ahead it renders. */
const SMALLEST_BLOCK: Seconds = 0.01

export interface Tap {
  analyser: AnalyserNode
  close: () => void
}

/** The audio clock, and the means to put sound on it. */
export interface Output {
  isRunning: () => boolean
  /** The frame that the listener hears now */
  heard: () => Frames
  /** The earliest frame at which a voice can safely start or be cut */
  soonest: () => Frames
  createVoice: () => Voice
  /** Lowers the level where the voices would overload. Call it as soon as some have been played or cut. */
  limit: () => void
  /** Fades everything out slowly, to stay silent from `until` on. The span may have begun. With none, it is back. */
  fadeOut: (span?: { from: Frames, until: Frames }) => void
  /** From 0 to 1, on a scale where equal steps sound about equal */
  setVolume: (level: number) => void
  /** Feeds a new analyser, before the volume. */
  tap: (options: AnalyserOptions) => Tap
  /** Asks the browser to run the clock. Call it from a user's gesture. */
  resume: () => void
  suspend: () => void
  /** The listener is told when the clock starts or stops, and whether the system stopped it. */
  subscribe: (listener: (isInterrupted: boolean) => void) => void
  dispose: () => void
}

/** Asking Firefox on Linux can freeze the page for good, so there the picture runs a little ahead of the sound. */
const latencyOf = (context?: AudioContext): Seconds =>
  /X11.*Firefox/.test(navigator.userAgent) ? 0 : context?.outputLatency || 0

/** @param given At 48 kHz. An offline one is run by whoever renders it. Without one, the output makes its own. */
export function createOutput(given?: BaseAudioContext): Output {
  const context = given ?? new AudioContext(CONTEXT_OPTIONS)
  const live = 'baseLatency' in context ? context as AudioContext : undefined
  const limiter = new Limiter(context)
  const bus = new GainNode(context)
  const volume = new GainNode(context)
  limiter.input.connect(bus).connect(volume).connect(context.destination)
  const life = new AbortController()
  const isRunning = (): boolean => !live || live.state === 'running'
  let listener = (_: boolean): void => {}
  let shouldRun = isRunning()
  let hasSounded = false
  let heard: Frames = 0

  const fadeEndAfter = (wait: Frames): Frames => Math.ceil(toFrames(context.currentTime) + wait) + FADE
  function lead(): Frames {
    const block = live?.baseLatency ?? 0
    return block >= SMALLEST_BLOCK ? toFrames(2 * block) + LEAD_MARGIN : BLIND_LEAD
  }
  // With half the lead, a tick of the clock since `soonest` moves nothing.
  const earliest = (): Frames => fadeEndAfter(lead() / 2)

  live?.addEventListener('statechange', () => {
    const isInterrupted = shouldRun && !isRunning()
    shouldRun = isRunning()
    listener(isInterrupted)
  }, { signal: life.signal })
  // Chromium tells in this way that the output device has gone.
  live?.addEventListener('error', () => listener(true), { signal: life.signal })

  function suspend(): void {
    shouldRun = false
    live?.suspend().catch(() => {})
  }

  function run(): void {
    // A refusal leaves the clock stopped, which the player shows.
    live?.resume().catch(() => listener(false))
  }

  const checkClock = live && watchClock(live, life.signal, () => {
    suspend()
    run()
  })

  return {
    isRunning,
    // The reported latency wobbles, and time must not run backwards.
    heard: () => heard = Math.max(heard, toFrames(context.currentTime - latencyOf(live))),
    soonest: () => fadeEndAfter(lead()),
    createVoice() {
      hasSounded = true
      return createVoice(limiter, earliest)
    },
    limit: () => limiter.update(earliest() - FADE),
    // Made of glides, since these start from wherever the level is. A cancelled ramp would jump.
    fadeOut(span) {
      const { gain } = bus
      const now = context.currentTime
      const from = span ? toSeconds(span.from) : Infinity
      const length = span ? toSeconds(span.until - span.from) : 1
      const levelAt = (time: Seconds): number => Math.cos(Math.PI / 2 * Math.max(0, (time - from) / length)) ** 2
      gain.cancelScheduledValues(now).setTargetAtTime(levelAt(now), now, GLIDE)
      if (!span) return
      const step = length / FADE_OUT_STEPS
      for (let time = from; time < from + length - step / 2; time += step) {
        if (time >= now) gain.setTargetAtTime(levelAt(time + step), time, step / 2)
      }
      gain.setValueAtTime(0, toSeconds(span.until))
    },
    setVolume(level) {
      if (hasSounded && isRunning()) volume.gain.setTargetAtTime(level ** 2, context.currentTime, GLIDE)
      else volume.gain.cancelScheduledValues(0).setValueAtTime(level ** 2, context.currentTime)
    },
    tap(options) {
      const analyser = new AnalyserNode(context, options)
      bus.connect(analyser)
      return { analyser, close: () => bus.disconnect(analyser) }
    },
    resume() {
      // Without this, iOS mutes the page with its silent switch and suspends it in the background.
      const { audioSession } = navigator as { audioSession?: { type: string } }
      if (audioSession) audioSession.type = 'playback'
      run()
      checkClock?.()
    },
    suspend,
    subscribe: newListener => listener = newListener,
    dispose() {
      life.abort()
      listener = () => {}
      volume.disconnect()
      if (!given) live?.close().catch(() => {})
    },
  }
}
