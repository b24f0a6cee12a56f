import { answer } from '../pool.ts'
import { drawPanels } from './box-panels.ts'
import { drawCredits } from './credits-card.ts'
import { drawSide } from './side.ts'

const JOBS = { drawSide, drawCredits, drawPanels }

export type PrintJobs = typeof JOBS

answer(JOBS)
