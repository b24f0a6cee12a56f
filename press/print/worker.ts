import { answer } from '../system/pool.ts'
import { drawPanels, showsDescription } from './box-panels.ts'
import { drawCredits } from './credits-card.ts'
import { drawSide, showsTitle } from './side.ts'
import { missingLettersIn } from './text.ts'

const JOBS = { drawSide, drawCredits, drawPanels, missingLettersIn, showsDescription, showsTitle }

export type PrintJobs = typeof JOBS

answer(JOBS)
