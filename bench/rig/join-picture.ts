import { range } from 'lodash-es'
import { SAMPLE_RATE } from '../../core/units.ts'

/** Equal stretches with a join in the middle: what was played, and the unbroken tone. */
export interface Trace {
  sound: Float32Array
  wanted: Float32Array
}

const LEFT = 120
const WIDTH = 660
const ROW = 104
const SHOWN_FRAMES = 0.02 * SAMPLE_RATE
const INK = '#16302e'
const FAINT = '#b9c4c0'
const ERROR = '#c8452c'

function line(samples: Float32Array, middle: number, colour: string, width: number): string {
  const first = (samples.length - SHOWN_FRAMES) / 2
  const points = range(0, SHOWN_FRAMES, 2).map((frame) => {
    const x = LEFT + frame / SHOWN_FRAMES * WIDTH
    const y = middle - samples[first + frame]! * ROW * 0.62
    return `${x.toFixed(1)},${y.toFixed(1)}`
  })
  return `<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="${width}"/>`
}

export function drawJoins(traces: Record<string, Trace>): string {
  const rows = Object.entries(traces).map(([name, { sound, wanted }], row) => {
    const middle = 44 + (row + 0.5) * ROW
    const error = sound.map((sample, frame) => sample - wanted[frame]!)
    return `<text x="16" y="${middle + 5}" font-size="15">${name}`
      + `</text>${line(sound, middle, INK, 1.3)}${line(error, middle, ERROR, 1.3)}`
  })
  const height = 56 + rows.length * ROW
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 ${height}"
font-family="sans-serif" font-size="13" fill="${INK}">
<rect width="800" height="${height}" fill="#fbf8f1"/>
<path d="M${LEFT + WIDTH / 2} 34V${height - 10}" stroke="${FAINT}" stroke-dasharray="3 4"/>
<text x="${LEFT}" y="24">20 ms of what was played</text>
<text x="${LEFT + WIDTH / 2}" y="24" text-anchor="middle">the join</text>
<text x="${LEFT + WIDTH}" y="24" text-anchor="end" fill="${ERROR}">its difference from the unbroken tone</text>
${rows.join('\n')}
</svg>
`
}
