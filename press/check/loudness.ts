import { mean } from 'lodash-es'
import { AV_SAMPLE_FMT_FLTP } from 'node-av/constants'
import { Filter, FilterGraph, Frame } from 'node-av/lib'
import { SAMPLE_RATE, type Seconds, toFrames } from '../../core/units.ts'
import { check } from '../media/av/check.ts'
import { bytesOf, emptyFrame } from '../media/sound/pcm.ts'

/** In LUFS */
export interface Loudness {
  whole: number
  head: number
  end: number
}

const STEP: Seconds = 0.1
/** The meter's window is 400 ms, so its first three readings are of nothing. */
const WARM_UP_STEPS = 3
/** Long enough to span the rests in a bar */
const EDGE: Seconds = 2
const FLOOR_LUFS = -70

/** FFmpeg's EBU R 128 meter: the momentary loudness after each step, and the gated loudness of the whole. */
function meter(stereo: Float32Array[]): { moments: number[], whole: number } {
  using graph = new FilterGraph()
  graph.alloc()
  graph.nbThreads = 1
  const source = graph.createFilter(Filter.getByName('abuffer')!, 'in', `sample_rate=${SAMPLE_RATE}:sample_fmt=fltp:channel_layout=stereo`)!
  const ebur128 = graph.createFilter(Filter.getByName('ebur128')!, 'meter', 'metadata=1')!
  const sink = graph.createFilter(Filter.getByName('abuffersink')!, 'out')!
  check(source.link(0, ebur128, 0), 'connect the meter')
  check(ebur128.link(0, sink, 0), 'connect the meter')
  check(graph.configSync(), 'start the meter')

  using reading = new Frame()
  reading.alloc()
  const moments: number[] = []
  let whole = FLOOR_LUFS
  const step = toFrames(STEP)
  for (let start = 0; start + step <= stereo[0]!.length; start += step) {
    using frame = emptyFrame(AV_SAMPLE_FMT_FLTP, SAMPLE_RATE, 2)
    frame.nbSamples = step
    frame.pts = BigInt(start)
    check(frame.getBuffer(), 'allocate')
    frame.fromBuffer(Buffer.concat(stereo.map(channel => bytesOf(channel.subarray(start, start + step)))))
    check(source.buffersrcAddFrameSync(frame), 'measure')
    while (sink.buffersinkGetFrameSync(reading) >= 0) {
      using figures = reading.getMetadata()
      moments.push(Number(figures.get('lavfi.r128.M')) || FLOOR_LUFS)
      whole = Number(figures.get('lavfi.r128.I')) || whole
      reading.unref()
    }
  }
  return { moments: moments.slice(WARM_UP_STEPS), whole }
}

/** @param stereo At least half a second, at SAMPLE_RATE */
export function measureLoudness(stereo: Float32Array[]): Loudness {
  const { moments, whole } = meter(stereo)
  const average = (some: number[]): number => Math.max(FLOOR_LUFS, 10 * Math.log10(mean(some.map(lufs => 10 ** (lufs / 10)))))
  const count = EDGE / STEP - WARM_UP_STEPS
  return { whole, head: average(moments.slice(0, count)), end: average(moments.slice(-count)) }
}
