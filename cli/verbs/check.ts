import { checkAlbum, type CheckResult } from '../../press/check/check-album.ts'
import { counted } from '../../press/system/words.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { withProgress } from '../progress.ts'

export interface CheckOptions {
  json?: boolean
}

function summarise({ cards, problems }: CheckResult, joins: number): string {
  const errors = problems.filter(({ level }) => level === 'error').length
  const found = problems.length ? `${counted(errors, 'error')} and ${counted(problems.length - errors, 'warning')}` : 'no problems'
  const advice = errors ? 'Fix the errors before you build.' : 'The album is ready to build.'
  return `Checked ${counted(cards.length, 'card')} and ${counted(joins, 'join')}: ${found}. ${advice}`
}

export async function check(albumDir: string, { json }: CheckOptions): Promise<void> {
  const { joins, ...result } = !json && process.stdout.isTTY
    ? await withProgress('Checking cards', onProgress => checkAlbum(albumDir, onProgress))
    : await checkAlbum(albumDir)
  console.log(json ? JSON.stringify(result, null, 2) : [...result.problems.map(describeProblem), summarise(result, joins)].join('\n'))
  if (result.problems.some(({ level }) => level === 'error')) process.exitCode = 1
}
