// The reader does not say which files a card with an error uses, so those must stay where they are.
import { posix } from 'node:path'
import { fault } from '../../system/fault.ts'
import { InputError, type Problem } from '../../system/problems.ts'
import type { JsonFile } from '../read/keys/fields.ts'
import { looseName } from '../read/folder.ts'
import type { LenientSource } from '../read/source.ts'
import { MEDIA_FOLDERS } from '../layout.ts'
import { slugOf } from './slug.ts'

export interface Reading {
  source: LenientSource
  problems: Problem[]
}

/** Such as "moon.json is broken at line 2.", with the error that says why */
export function whyUnread(
  { problems }: Reading, { file, written }: JsonFile<unknown>,
): { summary: string, cause?: Problem } {
  const cause = problems.find(problem => problem.file === file && problem.level === 'error')
  if (written) return { summary: `${file} has an error.`, cause }
  return { summary: cause?.line ? `${file} is broken at line ${cause.line}.` : `${file} cannot be read.`, cause }
}

const nameOf = (path: unknown): string => looseName(posix.basename(String(path).replaceAll('\\', '/')))

/** For a `Change` */
export function moveChecker(reading: Reading, ownFiles: string[] = []): (file: string) => void {
  const { albumFile, cardFiles, cards, values } = reading.source
  const read = new Set(cards.map(({ sourceOf }) => sourceOf('title').file))
  const unread: JsonFile<unknown>[] = cardFiles.filter(({ file }) => !read.has(file))
  if (albumFile.path && !values) unread.unshift(albumFile)

  function mayUse(json: JsonFile<unknown>, name: string): boolean {
    const { written } = json
    if (!written || Object.keys(MEDIA_FOLDERS).some(key => nameOf(written[key]) === name)) return true
    return json !== albumFile && looseName(slugOf(json)) === posix.parse(name).name
  }

  return (file) => {
    if (ownFiles.includes(file)) return
    const user = unread.find(json => !ownFiles.includes(json.file) && mayUse(json, nameOf(file)))
    if (!user) return
    const { summary, cause } = whyUnread(reading, user)
    const refusal = `${file} has to stay, since it may be in use: ${summary}`
    const message = cause ? `${refusal} ${cause.message}` : refusal
    throw new InputError(fault('file-in-use', { file, summary, cause }, message))
  }
}
