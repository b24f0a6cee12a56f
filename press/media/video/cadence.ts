import { Frame, Rational, type Stream } from 'node-av/lib'
import type { Seconds } from '../../../core/units.ts'
import { InputError } from '../../system/problems.ts'
import { check } from '../av/check.ts'
import { decodedFrames, secondsOf, withInput } from '../av/input.ts'
import { VIDEO_SETTINGS } from '../settings.ts'
import { DAMAGED_VIDEO, pictureStreamOf, type SoundExtent, surveyVideo } from './survey.ts'

export interface Footage {
  stream: Stream
  rate: Rational
  /** One for each tick of `rate`, and never none. Each lasts until the next is asked for. */
  frames: Generator<Frame>
}

/** Slower than this, a step of the picture would be late by more than the eye forgives. */
const SLOWEST_RATE = 20
/** A frame this far into a tick still counts for it. At a half, every other frame of 60 would be a tie. */
const GRACE = 0.4

const valueOf = ({ num, den }: Rational): number => num / den

/** A steady rate is kept, or divided by a whole number, so that motion stays even. Any other becomes the fastest. */
function publishedRate({ rFrameRate: base, avgFrameRate: average }: Stream): Rational {
  const { fastestRate } = VIDEO_SETTINGS
  const divided = new Rational(base.num, base.den * Math.ceil(valueOf(base) / fastestRate))
  const steady = Math.abs(valueOf(base) / valueOf(average) - 1) < 0.01
  return steady && valueOf(divided) >= SLOWEST_RATE ? divided : new Rational(fastestRate, 1)
}

/** Drops or repeats frames as need be. */
function* atSteadyRate(frames: Iterable<Frame>, stream: Stream, rate: Rational, span?: SoundExtent): Generator<Frame> {
  const perSecond = valueOf(rate)
  const wanted = span ? Math.ceil(span.length * perSecond - 1e-6) : Infinity
  using held = new Frame()
  held.alloc()
  let start = span?.start
  let end: Seconds = 0
  let tick = 0
  for (const frame of frames) {
    const time: Seconds = secondsOf(frame.bestEffortTimestamp, stream) ?? end
    start ??= time
    end = time + (secondsOf(frame.duration, stream) || 1 / perSecond)
    const due = Math.min(wanted, (time - start) * perSecond - GRACE)
    for (; tick < due; tick++) yield held.width ? held : frame
    if (tick === wanted) return
    held.unref()
    check(held.ref(frame), 'hold a frame')
  }
  if (!held.width) throw new InputError(DAMAGED_VIDEO)
  const total = span ? wanted : Math.max(1, Math.round((end - start!) * perSecond))
  for (; tick < total; tick++) yield held
}

/** @param span The picture is cut to it, or its first and last frames are held to fill it. */
export function withFootage<Result>(path: string, read: (footage: Footage) => Result, span?: SoundExtent): Result {
  surveyVideo(path)
  return withInput(path, DAMAGED_VIDEO, (input) => {
    const stream = pictureStreamOf(input)
    const rate = publishedRate(stream)
    return read({ stream, rate, frames: atSteadyRate(decodedFrames(input, stream), stream, rate, span) })
  })
}
