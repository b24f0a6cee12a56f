import type { Seconds } from '../units.ts'

/** A jump in gain is a click, so the level glides. */
const GLIDE: Seconds = 0.015

/** Between the voices and the speakers: the listener's volume, and a tap for the visualizer. */
export class Mixer {
  readonly input: GainNode
  readonly #master: GainNode

  constructor(master: GainNode) {
    this.#master = master
    this.input = new GainNode(master.context)
    this.input.connect(master)
  }

  /** @param level From 0 to 1, on a scale where equal steps sound about equal. */
  setVolume(level: number): void {
    const { gain, context } = this.#master
    if (context.state === 'running') gain.setTargetAtTime(level ** 2, context.currentTime, GLIDE)
    else gain.cancelScheduledValues(0).setValueAtTime(level ** 2, context.currentTime)
  }

  /** Feeds a new analyser, before the volume, until `close` is called. */
  tap(options: AnalyserOptions): { analyser: AnalyserNode, close: () => void } {
    const analyser = new AnalyserNode(this.input.context, options)
    this.input.connect(analyser)
    return { analyser, close: () => this.input.disconnect(analyser) }
  }
}
