// Draws a master on its grid, with the card that it is joined to in a lane below.
import { type CardTiming, type GridLine, levelsBetween, type Stretch, type Waveform } from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'

export interface Lane {
  waveform: Waveform
  timing: Required<CardTiming>
  /** Where its master starts, on the clock of the card that is edited */
  start: Seconds
}

export interface Scene {
  view: Stretch
  lines: GridLine[]
  own: Lane
  partner?: Lane
}

type Part = 'pickup' | 'body' | 'tail'

/** In CSS pixels. The card's own lane has the rest, between them. */
export const HEIGHTS = { ruler: 26, partner: 52 }
const LINE_OPACITY: Record<GridLine['weight'], number> = { bar: 0.38, beat: 0.14, part: 0.06 }
const PADDING = 0.08

function partsOf({ waveform, timing: { pickup, duration }, start }: Lane): [Part, Seconds, Seconds][] {
  const downbeat = start + pickup
  const end = downbeat + duration
  return [['pickup', start, downbeat], ['body', downbeat, end], ['tail', end, start + waveform.length]]
}

export function drawScene(canvas: HTMLCanvasElement, { view, lines, own, partner }: Scene): void {
  const scale = devicePixelRatio
  const width = canvas.width = Math.round(canvas.clientWidth * scale)
  const height = canvas.height = Math.round(canvas.clientHeight * scale)
  const context = canvas.getContext('2d')!
  const style = getComputedStyle(canvas)
  const perPixel = (view.until - view.from) / width
  const xOf = (time: Seconds): number => Math.round(Math.max(0, Math.min(width, (time - view.from) / perPixel)))

  function paint(colour: string, opacity: number): void {
    context.fillStyle = style.getPropertyValue(`--color-${colour}`)
    context.globalAlpha = opacity
  }

  function drawLane(lane: Lane, top: number, laneHeight: number, opacity: number): void {
    const middle = top + laneHeight / 2
    const reach = laneHeight * (0.5 - PADDING)
    for (const [part, from, until] of partsOf(lane)) {
      paint(part, 0.09 * opacity)
      context.fillRect(xOf(from), top, xOf(until) - xOf(from), laneHeight)
      paint(part, opacity)
      for (let x = xOf(from); x < xOf(until); x++) {
        const time = view.from + x * perPixel - lane.start
        const [low, high] = levelsBetween(lane.waveform, time, time + perPixel)
        context.fillRect(x, middle - high * reach, 1, Math.max(scale, (high - low) * reach))
      }
    }
  }

  const ruler = HEIGHTS.ruler * scale
  const divide = height - HEIGHTS.partner * scale
  drawLane(own, ruler, divide - ruler, 0.92)
  if (partner) drawLane(partner, divide, height - divide, 0.5)

  // The grid is dark across the sound, and light behind it.
  context.globalCompositeOperation = 'source-atop'
  for (const { time, weight } of lines) {
    paint('table', LINE_OPACITY[weight])
    context.fillRect(xOf(time), ruler, Math.ceil(scale), height - ruler)
  }
  context.globalCompositeOperation = 'destination-over'
  context.font = `${12 * scale}px ${style.fontFamily}`
  for (const { time, weight, label } of lines) {
    const top = label ? 7 * scale : ruler - 5 * scale
    paint('text', LINE_OPACITY[weight])
    context.fillRect(xOf(time), top, Math.ceil(scale), height - top)
    paint('quiet', 1)
    if (label) context.fillText(label, xOf(time) + 6 * scale, 17 * scale)
  }
  paint('text', 0.16)
  for (const y of [ruler, divide]) context.fillRect(0, y, width, Math.ceil(scale))
}
