// Measures a track while it is written, with FFmpeg's EBU R 128 meter.
import { AV_OPT_SEARCH_CHILDREN, AV_OPT_TYPE_DOUBLE, AV_SAMPLE_FMT_DBL } from 'node-av/constants'
import { Filter, FilterGraph, Frame } from 'node-av/lib'
import { check } from '../media/av/check.ts'
import { emptyFrame } from '../media/sound/pcm.ts'
import { BLOCK_FRAMES, bufferOf, type Format, samplesOf } from '../media/sound/samples.ts'

/** Silence has neither. */
export interface Levels {
  /** In LUFS */
  loudness?: number
  /** In dBTP */
  truePeak?: number
}

export interface Meter extends AsyncDisposable {
  /** It waits only for the block before, so that a second core can measure while the first encodes. */
  write: (block: Buffer) => Promise<void>
  finish: () => Promise<Levels>
}

const GATE_LUFS = -70

export function openMeter({ rate, channels, encoding }: Format): Meter {
  const cleanUp = new DisposableStack()
  const graph = cleanUp.use(new FilterGraph())
  graph.alloc()
  graph.nbThreads = 1
  const input = `sample_rate=${rate}:sample_fmt=dbl:channel_layout=${channels > 1 ? 'stereo' : 'mono'}`
  const source = graph.createFilter(Filter.getByName('abuffer')!, 'in', input)!
  const meter = graph.createFilter(Filter.getByName('ebur128')!, 'meter', 'peak=true+sample')!
  // The meter works as its output is asked for. With long frames, one call has it measure a whole block.
  const gather = graph.createFilter(Filter.getByName('asetnsamples')!, 'gather', `n=${BLOCK_FRAMES}:pad=0`)!
  const sink = graph.createFilter(Filter.getByName('abuffersink')!, 'out')!
  check(source.link(0, meter, 0), 'connect the meter')
  check(meter.link(0, gather, 0), 'connect the meter')
  check(gather.link(0, sink, 0), 'connect the meter')
  check(graph.configSync(), 'start the meter')
  const measured = cleanUp.use(new Frame())
  measured.alloc()
  let measuring = Promise.resolve()

  async function drain(): Promise<void> {
    while (await sink.buffersinkGetFrame(measured) >= 0) measured.unref()
  }

  async function measure(frame: Frame | null): Promise<void> {
    await measuring
    check(source.buffersrcAddFrameSync(frame), 'measure')
    measuring = drain()
  }

  const figure = (name: string): number => meter.getOption(name, AV_OPT_TYPE_DOUBLE, AV_OPT_SEARCH_CHILDREN)!

  return {
    async write(block) {
      const samples = samplesOf(block, encoding)
      using frame = emptyFrame(AV_SAMPLE_FMT_DBL, rate, channels)
      frame.nbSamples = samples.length / channels
      check(frame.getBuffer(), 'allocate')
      frame.fromBuffer(bufferOf(samples))
      await measure(frame)
    },
    async finish() {
      await measure(null)
      await measuring
      const loudness = figure('integrated')
      // The last few samples never leave the meter's oversampler.
      const truePeak = Math.max(figure('true_peak'), figure('sample_peak'))
      return {
        loudness: loudness > GATE_LUFS ? loudness : undefined,
        truePeak: Number.isFinite(truePeak) ? truePeak : undefined,
      }
    },
    async [Symbol.asyncDispose]() {
      await measuring
      cleanUp.dispose()
    },
  }
}
