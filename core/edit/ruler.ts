// The stretch of a master that is in view, and the lines that are drawn across it.
import { clamp } from 'lodash-es'
import { beatsToSeconds, type Tempo } from '../album/bars.ts'
import type { Seconds } from '../units.ts'

/** From the master's start */
export interface Stretch {
  from: Seconds
  until: Seconds
}

export interface GridLine {
  time: Seconds
  weight: 'bar' | 'beat' | 'part'
  label?: string
}

const SHORTEST_STRETCH: Seconds = 0.2
/** As a share of the master's length */
const MARGIN = 0.08
const PIXELS = { betweenLines: 9, betweenLabels: 46 }
const ROUND_SECONDS = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10, 30, 60]

export const spanOf = ({ from, until }: Stretch): Seconds => until - from

/** A master with room on both sides, where the card that it is joined to can be seen */
export const withMargins = (length: Seconds): Stretch => ({ from: -MARGIN * length, until: (1 + MARGIN) * length })

const allowedSpan = (span: Seconds, whole: Stretch): Seconds => clamp(span, SHORTEST_STRETCH, spanOf(whole))

/** The same length of time, or as near as the whole allows, moved to lie inside it */
export function within(view: Stretch, whole: Stretch): Stretch {
  const span = allowedSpan(spanOf(view), whole)
  const start = clamp(view.from, whole.from, whole.until - span)
  return { from: start, until: start + span }
}

/** `anchor` keeps its place on the screen. */
export function zoomed(view: Stretch, factor: number, anchor: Seconds, whole: Stretch): Stretch {
  const span = allowedSpan(spanOf(view) / factor, whole)
  const start = anchor - (anchor - view.from) * span / spanOf(view)
  return within({ from: start, until: start + span }, whole)
}

function* countsIn({ from, until }: Stretch, origin: Seconds, step: Seconds): Generator<number> {
  for (let count = Math.ceil((from - origin) / step - 1e-6); origin + count * step <= until; count++) yield count
}

function linesInSeconds(view: Stretch, origin: Seconds, pixelsASecond: number): GridLine[] {
  const fitting = (pixels: number): Seconds => ROUND_SECONDS.find(step => step * pixelsASecond >= pixels) ?? 300
  const step = fitting(PIXELS.betweenLines)
  const perLabel = Math.round(fitting(1.5 * PIXELS.betweenLabels) / step)
  return [...countsIn(view, origin, step)].map(count => count % perLabel
    ? { time: origin + count * step, weight: 'part' }
    : { time: origin + count * step, weight: 'beat', label: `${Number((count * step).toFixed(3))} s` })
}

/** As many as there is room for. Bars count from 1 at the first downbeat, which is at `origin`. */
export function gridLines(view: Stretch, origin: Seconds, width: number, tempo?: Tempo): GridLine[] {
  const pixelsASecond = width / spanOf(view)
  if (!tempo) return linesInSeconds(view, origin, pixelsASecond)
  const { beatsPerBar } = tempo
  const beat = beatsToSeconds(1, tempo)
  const units = [0.25, 0.5, 1, ...[1, 2, 4, 8, 16, 32, 64].map(bars => bars * beatsPerBar)]
  const fitting = (pixels: number): number => units.find(unit => unit * beat * pixelsASecond >= pixels) ?? units.at(-1)!
  const step = fitting(PIXELS.betweenLines)
  const labelStep = Math.max(1, fitting(PIXELS.betweenLabels))
  return [...countsIn(view, origin, step * beat)].map((count) => {
    const beats = count * step
    const inBar = (beats % beatsPerBar + beatsPerBar) % beatsPerBar
    const bar = Math.floor(beats / beatsPerBar) + 1
    const name = inBar ? `${bar}.${inBar + 1}` : String(bar)
    const weight = inBar % 1 ? 'part' : inBar ? 'beat' : 'bar'
    return { time: origin + beats * beat, weight, label: beats >= 0 && beats % labelStep === 0 ? name : undefined }
  })
}
