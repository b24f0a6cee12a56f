// Why the editor will not do something. These are in its own words already.
import type { Refusal } from '../../core/edit/commands.ts'
import { fault, type FaultCode } from '../system/fault.ts'
import { firstFailureOf } from '../system/failures.ts'
import { AlbumError, InputError, type Problem, problemsOf } from '../system/problems.ts'
import { sentenceFor } from './wording.ts'

export const refusal = (message: string): InputError => new InputError(fault('refused-edit', {}, message))

export const blocked = (message: string): InputError => new InputError(fault('blocked-edit', {}, message))

export const stale = (file: string, message: string): InputError =>
  new InputError(fault('stale-edit', { file }, message))

export const outdated = (message: string): InputError => new InputError(fault('outdated-undo', {}, message))

export const hasCode = (error: unknown, code: FaultCode): boolean =>
  error instanceof InputError && error.fault.code === code

export const withFileNamed = (problem: Problem): string => `${problem.file}: ${sentenceFor(problem)}`

/** Any failure, as the page is told of it */
export function refusalOf(failure: unknown): Refusal {
  const error = firstFailureOf(failure)
  const problems = problemsOf(error)
  const sentences = problems.map(error instanceof AlbumError ? withFileNamed : sentenceFor)
  return { message: sentences.join(' '), code: problems[0]?.code }
}
