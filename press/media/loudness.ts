// Loudness and true peak by ITU-R BS.1770, from FFmpeg's meter.
import { AV_OPT_SEARCH_CHILDREN, AV_OPT_TYPE_DOUBLE, AV_SAMPLE_FMT_DBL } from 'node-av/constants'
import { Filter, type FilterContext, FilterGraph, Frame } from 'node-av/lib'
import type { Seconds } from '../../core/units.ts'
import { check } from './av/check.ts'
import { emptyFrame } from './sound/pcm.ts'
import { BLOCK_FRAMES, bufferOf, type Format } from './sound/samples.ts'

/** Silence has neither. */
export interface Levels {
  /** In LUFS */
  loudness?: number
  /** In dBTP */
  truePeak?: number
}

/** What a meter gives besides the loudness of the whole. Each costs time. */
type Detail = 'truePeak' | 'moments'

/** Nothing quieter counts as sound. */
export const GATE_LUFS = -70
export const MOMENT_STEP: Seconds = 0.1
/** The meter's first readings come before it has had 400 ms. */
export const WARM_UP_STEPS = 3

/** The meter comes first. It works as its output is asked for, so with long frames one call measures a whole block. */
const FILTERS: Record<Detail, Record<string, string>> = {
  truePeak: { ebur128: 'peak=true+sample', asetnsamples: `n=${BLOCK_FRAMES}:pad=0` },
  moments: { ebur128: 'metadata=1' },
}

export class Meter implements AsyncDisposable {
  /** The loudness of 400 ms at each `MOMENT_STEP`, in LUFS */
  readonly moments: number[] = []
  readonly #format: Pick<Format, 'rate' | 'channels'>
  readonly #detail: Detail
  readonly #graph = new FilterGraph()
  /** The source, the meter, and on to the sink */
  readonly #chain: FilterContext[]
  #readings = 0
  #measuring = Promise.resolve()

  constructor(format: Pick<Format, 'rate' | 'channels'>, detail: Detail) {
    this.#format = format
    this.#detail = detail
    this.#graph.alloc()
    this.#graph.nbThreads = 1
    const layout = format.channels > 1 ? 'stereo' : 'mono'
    const abuffer = `sample_rate=${format.rate}:sample_fmt=dbl:channel_layout=${layout}`
    const filters = Object.entries({ abuffer, ...FILTERS[detail], abuffersink: undefined })
    this.#chain = filters.map(([name, options]) => this.#graph.createFilter(Filter.getByName(name)!, name, options)!)
    for (const [index, next] of this.#chain.slice(1).entries()) {
      check(this.#chain[index]!.link(0, next, 0), 'connect the meter')
    }
    check(this.#graph.configSync(), 'start the meter')
  }

  /**
   * It waits only for the block before, so that a second core can measure while the first goes on.
   * @param samples Interleaved. Full scale is 1.
   */
  async write(samples: Float64Array): Promise<void> {
    const { rate, channels } = this.#format
    using frame = emptyFrame(AV_SAMPLE_FMT_DBL, rate, channels)
    frame.nbSamples = samples.length / channels
    check(frame.getBuffer(), 'allocate')
    frame.fromBuffer(bufferOf(samples))
    await this.#measure(frame)
  }

  async finish(): Promise<Levels> {
    await this.#measure(null)
    await this.#measuring
    const [, meter] = this.#chain
    const figure = (name: string): number => meter!.getOption(name, AV_OPT_TYPE_DOUBLE, AV_OPT_SEARCH_CHILDREN)!
    const loudness = figure('integrated')
    // The last few samples never leave the meter's oversampler.
    const truePeak = Math.max(figure('true_peak'), figure('sample_peak'))
    return {
      loudness: loudness > GATE_LUFS ? loudness : undefined,
      truePeak: this.#detail === 'truePeak' && Number.isFinite(truePeak) ? truePeak : undefined,
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#measuring
    this.#graph.free()
  }

  async #measure(frame: Frame | null): Promise<void> {
    await this.#measuring
    check(this.#chain[0]!.buffersrcAddFrameSync(frame), 'measure')
    this.#measuring = this.#drain()
  }

  async #drain(): Promise<void> {
    using measured = new Frame()
    measured.alloc()
    while (await this.#chain.at(-1)!.buffersinkGetFrame(measured) >= 0) {
      using figures = measured.getMetadata()
      const moment = figures.get('lavfi.r128.M')
      measured.unref()
      if (!moment || ++this.#readings <= WARM_UP_STEPS) continue
      // In silence after sound, the meter's running sum may be rounded to less than nothing.
      const level = Number(moment)
      this.moments.push(Number.isNaN(level) ? GATE_LUFS : level)
    }
  }
}
