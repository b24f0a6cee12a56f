import { checkAlbum, type Verdict } from '../../press/check/album.ts'
import { counted } from '../../press/check/words.ts'
import { describeProblem } from '../../press/problems.ts'
import { withProgress } from '../progress.ts'

export interface CheckOptions {
  json?: boolean
}

function summarise({ cards, problems }: Verdict, joins: number): string {
  const errors = problems.filter(({ level }) => level === 'error').length
  const found = problems.length ? `${counted(errors, 'error')} and ${counted(problems.length - errors, 'warning')}` : 'no problems'
  return `Checked ${counted(cards.length, 'card')} and ${counted(joins, 'join')}: ${found}. ${errors ? 'Mend the errors before you build.' : 'The album is ready to build.'}`
}

export async function check(albumDir: string, { json }: CheckOptions): Promise<void> {
  const { joins, ...verdict } = !json && process.stdout.isTTY
    ? await withProgress('Checking cards', onProgress => checkAlbum(albumDir, onProgress))
    : await checkAlbum(albumDir)
  console.log(json ? JSON.stringify(verdict, null, 2) : [...verdict.problems.map(describeProblem), summarise(verdict, joins)].join('\n'))
  if (verdict.problems.some(({ level }) => level === 'error')) process.exitCode = 1
}
