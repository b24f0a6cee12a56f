// `import`, for files that were dropped on the editor.
import { dirname } from 'node:path'
import { albumFileSchema } from '../../../core/album/schema.ts'
import type { Command } from '../../../core/edit/commands.ts'
import type { EditorView, ImportView } from '../../../core/edit/view.ts'
import type { ChangeOptions } from '../../album/change/change.ts'
import { chooseMaster, importFolder, type ImportResult } from '../../import/index.ts'
import { SOUND_FORMATS } from '../../media/sound/messages.ts'
import type { Problem } from '../../system/problems.ts'
import type { Task } from '../../system/task.ts'
import { counted } from '../../system/words.ts'
import { refusal } from '../refusals.ts'
import { sentenceFor } from '../wording.ts'
import type { Workshop } from '../workshop.ts'

type OnCommit = ChangeOptions['onCommit']

export type Imported = Pick<EditorView, 'lastImport' | 'likelyBpm'>

function summarise({ cards, changes, art, earlierCards }: ImportResult): string {
  const revised = changes.length + art.length
  if (!cards.length && !earlierCards) return `There is no master among these files. Add ${SOUND_FORMATS} files.`
  if (!cards.length && !revised) return 'Nothing has changed.'
  const sentences: string[] = []
  if (cards.length) sentences.push(`Added ${counted(cards.length, 'card')}.`)
  if (revised) sentences.push(`Made ${counted(revised, 'change')}.`)
  return sentences.join(' ')
}

/** Doubts are left out. They are among the album's problems, where they stay until they are settled. */
function warningsOf(problems: Problem[], folder?: string): ImportView['notes'] {
  const nameOf = (file: string): string => file === folder ? '' : file
  return problems.filter(({ code }) => code !== 'doubtful-timing')
    .map(problem => ({ kind: 'warning', file: nameOf(problem.file), message: sentenceFor(problem) }))
}

function reportOf(result: ImportResult, folder: string): ImportView {
  const { problems, changes, art, backFrom, unused } = result
  return {
    summary: summarise(result),
    hasDeleted: unused.some(({ isDeletedCard }) => isDeletedCard),
    notes: [
      ...warningsOf(problems, folder),
      ...changes.map(note => ({ kind: 'change' as const, ...note })),
      ...art.map(file => ({ kind: 'change' as const, file, message: 'New art.' })),
      ...backFrom ? [{ kind: 'change' as const, file: backFrom, message: 'It is the deck\'s back.' }] : [],
      ...unused.map(({ file, reason }) => ({ kind: 'unused' as const, file, message: `Not used. ${reason}` })),
    ],
  }
}

/** With no upload, it only guesses the timings again at the album's tempo. */
export async function importUpload(
  { root, uploads }: Workshop, command: Command & { name: 'import' }, onCommit: OnCommit, task: Task,
): Promise<Imported> {
  const { upload = 'none', restores } = command
  const { data: bpm, error } = albumFileSchema.shape.bpm.safeParse(command.bpm || undefined)
  if (error) throw refusal(`The tempo ${error.issues[0]!.message}.`)
  const uploadDir = await uploads.open(upload)
  const only = await uploads.onlyEntryOf(upload)
  const folder = only?.isFolder ? only.path : uploadDir
  const result = await importFolder(root, { folder, bpm, restores, uploadDir, onCommit }, task)
  return { lastImport: reportOf(result, folder), likelyBpm: result.likelyBpm }
}

/** There is a report only if there is something to warn of. */
export async function importMaster(
  root: string, cardFile: string, path: string, onCommit: OnCommit, task: Task,
): Promise<Imported> {
  const notes = warningsOf(await chooseMaster(root, { cardFile, path, uploadDir: dirname(path), onCommit }, task))
  return notes.length ? { lastImport: { summary: 'The card has its new master.', notes, hasDeleted: false } } : {}
}
