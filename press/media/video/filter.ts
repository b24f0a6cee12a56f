import { AV_BUFFERSRC_FLAG_KEEP_REF, type AVPixelFormat } from 'node-av/constants'
import { Filter, type FilterContext, FilterGraph, FilterInOut, Frame } from 'node-av/lib'
import { check } from '../av/check.ts'

/** A chain of FFmpeg filters that gives one frame for each that it takes. */
export class FrameFilter implements Disposable {
  readonly #graph = new FilterGraph()
  readonly #result = new Frame()
  readonly #source: FilterContext
  readonly #sink: FilterContext

  constructor(sample: Frame, filters: string[]) {
    const { width, height, colorRange, colorSpace } = sample
    this.#result.alloc()
    this.#graph.alloc()
    this.#graph.nbThreads = 1
    this.#source = this.#graph.allocFilter(Filter.getByName('buffer')!, 'in')!
    this.#sink = this.#graph.createFilter(Filter.getByName('buffersink')!, 'out')!
    const format = sample.format as AVPixelFormat
    const picture = { width, height, format, colorRange, colorSpace, timeBase: { num: 1, den: 1 } }
    check(this.#source.buffersrcParametersSet(picture), 'describe the picture')
    check(this.#source.init(), 'start the filters')
    const inputs = FilterInOut.createList([{ name: 'out', filterCtx: this.#sink, padIdx: 0 }])
    const outputs = FilterInOut.createList([{ name: 'in', filterCtx: this.#source, padIdx: 0 }])
    check(this.#graph.parsePtr(filters.join(','), inputs, outputs), 'read the filters')
    check(this.#graph.configSync(), 'connect the filters')
  }

  /** The result lasts until the next call. */
  apply(frame: Frame): Frame {
    this.#result.unref()
    check(this.#source.buffersrcAddFrameSync(frame, AV_BUFFERSRC_FLAG_KEEP_REF), 'filter')
    check(this.#sink.buffersinkGetFrameSync(this.#result), 'filter')
    return this.#result
  }

  [Symbol.dispose](): void {
    this.#result.free()
    this.#graph.free()
  }
}
