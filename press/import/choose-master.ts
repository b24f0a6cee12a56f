// A master that the band has chosen for one card. Nothing is asked of its name, and it is timed as any new mix is.
import { stat } from 'node:fs/promises'
import { parse } from 'node:path'
import { extensionOf } from '../media/types.ts'
import { fault } from '../system/fault.ts'
import { InputError, type Problem } from '../system/problems.ts'
import { startStep, type Task } from '../system/task.ts'
import type { DestinationOptions } from './destination/destination.ts'
import { cardFileOf } from './destination/entries.ts'
import type { Found } from './files/scan.ts'
import { planReplacement } from './masters/plan.ts'
import { reviseCard } from './masters/revise-card.ts'
import { plainStemOf } from './names/shop-names.ts'
import type { Take } from './pieces/pieces.ts'
import { type Tools, withTools } from './tools.ts'

interface Choice extends DestinationOptions {
  /** From the album's folder */
  cardFile: string
  /** Of the new master */
  path: string
}

async function takeOf({ album, pool }: Tools, path: string): Promise<Take> {
  const { base: file, name: stem } = parse(path)
  const modified = Math.round((await stat(path)).mtimeMs)
  const origin = album.nameOf(path)
  const found: Found = { kind: 'sound', type: extensionOf(path), file, folder: '', stem, path, origin, modified }
  const analysis = await pool.run('analyse', found)
  const plain = { stem: plainStemOf(stem), isNumbered: false, credits: [] }
  return { ...found, ...analysis, plain, hash: await album.hashOf(path), isNumbered: false, isFolderNumbered: false }
}

/** Gives its warnings. */
export function chooseMaster(albumDir: string, choice: Choice, task: Task = {}): Promise<Problem[]> {
  return withTools(albumDir, choice, task, async (tools) => {
    const { cardFile, path } = choice
    const entry = tools.album.entries.find(entry => cardFileOf(entry) === cardFile && entry.card)
    if (!entry?.card) throw new InputError(fault('changed-file', {}, `${cardFile} has just changed. Try again.`))
    const { values, tempo } = entry.card
    startStep(task, 'reading')
    const take = await takeOf(tools, path)
    const job = await planReplacement(tools, entry, { takes: [take], earlier: [], title: values.title })
    task.signal?.throwIfAborted()
    await reviseCard(tools, entry, job, tempo)
    tools.album.saveLedger()
    return tools.report.problems
  })
}
