// `import`, for files that were dropped on the editor.
import { dirname } from 'node:path'
import { albumFileSchema } from '../../../core/album/schema.ts'
import type { Command } from '../../../core/edit/commands.ts'
import type { ImportView } from '../../../core/edit/view.ts'
import type { OnCount } from '../../system/task.ts'
import { counted } from '../../system/words.ts'
import { type Draft, draftAlbum } from '../../import/import-folder.ts'
import { chooseMaster } from '../../import/choose-master.ts'
import { CARD_WAS_DELETED } from '../../import/judge/identify.ts'
import { readLedger } from '../../import/destination/ledger.ts'
import { InputError, type Problem } from '../../system/problems.ts'
import { SOUND_FORMATS } from '../../media/sound/messages.ts'
import type { ChangeOptions } from '../../album/change/change.ts'
import type { Uploads } from './uploads.ts'
import { sentenceFor } from '../wording.ts'

type OnCommit = ChangeOptions['onCommit']

export interface Imported {
  report?: ImportView
  likelyBpm?: number
}

function summarise({ cards, changes, art, earlierCards }: Draft): string {
  const revised = changes.length + art.length
  if (!cards.length && !earlierCards) return `There is no master among these files. Add ${SOUND_FORMATS} files.`
  if (!cards.length && !revised) return 'Nothing has changed.'
  const sentences: string[] = []
  if (cards.length) sentences.push(`Added ${counted(cards.length, 'card')}.`)
  if (revised) sentences.push(`Made ${counted(revised, 'change')}.`)
  return sentences.join(' ')
}

/** Doubts are left out. They are among the album's problems, where they stay until they are settled. */
async function warningsOf(root: string, problems: Problem[], folder?: string): Promise<ImportView['notes']> {
  const doubts = new Set((await readLedger(root)).cards.map(({ doubt }) => doubt))
  const nameOf = (file: string): string => file === folder ? '' : file
  return problems.filter(({ message }) => !doubts.has(message))
    .map(problem => ({ kind: 'warning', file: nameOf(problem.file), message: sentenceFor(problem) }))
}

async function reportOf(root: string, draft: Draft, folder: string): Promise<ImportView> {
  const { problems, changes, art, backFrom, unused } = draft
  const isDeleted = (reason: string): boolean => reason.startsWith(CARD_WAS_DELETED)
  return {
    summary: summarise(draft),
    hasDeleted: unused.some(({ reason }) => isDeleted(reason)),
    notes: [
      ...await warningsOf(root, problems, folder),
      ...changes.map(note => ({ kind: 'change' as const, ...note })),
      ...art.map(file => ({ kind: 'change' as const, file, message: 'New art.' })),
      ...backFrom ? [{ kind: 'change' as const, file: backFrom, message: 'It is the deck\'s back.' }] : [],
      ...unused.map(({ file, reason }) =>
        ({ kind: 'unused' as const, file, message: `Not used. ${isDeleted(reason) ? CARD_WAS_DELETED : reason}` })),
    ],
  }
}

/** With no upload, it only guesses the timings again at the album's tempo. */
export async function importUpload(
  root: string, uploads: Uploads, command: Command & { name: 'import' }, onCommit: OnCommit, onProgress?: OnCount,
): Promise<Imported> {
  const { upload = 'none', restores } = command
  const { data: bpm, error } = albumFileSchema.shape.bpm.safeParse(command.bpm || undefined)
  if (error) throw new InputError(`The tempo ${error.issues[0]!.message}.`)
  const uploadDir = await uploads.open(upload)
  const only = await uploads.onlyEntryOf(upload)
  const folder = only?.isFolder ? only.path : uploadDir
  const draft = await draftAlbum(folder, root, { bpm, restores, uploadDir, onCommit }, onProgress)
  return { report: await reportOf(root, draft, folder), likelyBpm: draft.likelyBpm }
}

/** There is a report only if there is something to warn of. */
export async function importMaster(root: string, file: string, upload: string, onCommit: OnCommit): Promise<Imported> {
  const notes = await warningsOf(root, await chooseMaster(root, file, upload, { uploadDir: dirname(upload), onCommit }))
  return { report: notes.length ? { summary: 'The card has its new master.', notes, hasDeleted: false } : undefined }
}
