// `npm run bench -- [PART…] [--runs N]`. docs/performance.md gives the method.
import { parseArgs } from 'node:util'
import { printFigures, type Row } from './rig/figures.ts'
import { Rig } from './rig/rig.ts'
import { Speakers } from './rig/speakers.ts'
import { dealing, evenness } from './rows/dealing.ts'
import { firstPaint } from './rows/first-paint.ts'
import { firstSound } from './rows/first-sound.ts'
import { firstTouch } from './rows/first-touch.ts'
import { importing } from './rows/importing.ts'
import { joins } from './rows/joins.ts'
import { jump } from './rows/jump.ts'
import { memory } from './rows/memory.ts'
import { party } from './rows/party.ts'
import { poorLink } from './rows/poor-link.ts'
import { pressing } from './rows/pressing.ts'
import { rebuild } from './rows/rebuild.ts'
import { render } from './rows/render.ts'
import { skips } from './rows/skips.ts'
import { slices } from './rows/slices.ts'
import { steady } from './rows/steady.ts'
import { tasks } from './rows/tasks.ts'
import { thinLink } from './rows/thin-link.ts'

const ROWS: Record<string, Row> = {
  joins, slices, 'first-paint': firstPaint, 'first-sound': firstSound, 'first-touch': firstTouch,
  'thin-link': thinLink, jump, 'poor-link': poorLink, memory, skips, steady, tasks, party,
  dealing, evenness, pressing, rebuild, importing, render,
}

const { positionals, values } = parseArgs({
  allowPositionals: true, options: { runs: { type: 'string', default: '3' } },
})
const parts = positionals.length ? positionals : Object.keys(ROWS)
const runs = Number(values.runs)
if (!parts.every(part => part in ROWS) || !(runs >= 1)) {
  console.error(`Usage: npm run bench -- [${Object.keys(ROWS).join('] [')}] [--runs N]`)
  process.exit(2)
}

using rig = new Rig(await Speakers.open())
for (const part of parts) printFigures(`${part}: median (least to most) of ${runs} runs`, await ROWS[part]!(rig, runs))
