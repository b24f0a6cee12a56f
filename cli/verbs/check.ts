import { pick } from 'lodash-es'
import { checkAlbum, type CheckResult } from '../../press/check/check-album.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { counted } from '../../press/system/words.ts'
import { showingProgress } from '../progress.ts'

function asText({ cards, problems, joins }: CheckResult): string {
  const errors = problems.filter(({ level }) => level === 'error').length
  const counts = `${counted(errors, 'error')} and ${counted(problems.length - errors, 'warning')}`
  const checked = `Checked ${counted(cards.length, 'card')} and ${counted(joins, 'join')}`
  const advice = errors ? 'Fix the errors before you build.' : 'The album is ready to build.'
  const summary = `${checked}: ${problems.length ? counts : 'no problems'}. ${advice}`
  return [...problems.map(describeProblem), summary].join('\n')
}

function asJson({ cards, problems }: CheckResult): string {
  const shown = problems.map(problem => pick(problem, 'level', 'code', 'file', 'line', 'column', 'message'))
  return JSON.stringify({ cards, problems: shown }, null, 2)
}

export async function check(albumDir: string, { json }: { json?: boolean }): Promise<void> {
  const result = !json && process.stdout.isTTY
    ? await showingProgress(task => checkAlbum(albumDir, {}, task))
    : await checkAlbum(albumDir)
  console.log(json ? asJson(result) : asText(result))
  if (result.problems.some(({ level }) => level === 'error')) process.exitCode = 1
}
