// A master that the band has chosen for one card. Nothing is asked of its name, and it is timed as any new mix is.
import { stat } from 'node:fs/promises'
import { basename, parse } from 'node:path'
import { InputError, type Problem } from '../system/problems.ts'
import { extensionOf } from '../media/types.ts'
import { withTools } from './import-folder.ts'
import { cardFileOf, type DestinationOptions } from './destination/destination.ts'
import { replaceMaster } from './masters/import-masters.ts'
import type { Take } from './pieces/pieces.ts'
import { plainStemOf } from './names/shop-names.ts'
import type { Tools } from './tools.ts'

async function takeOf({ album, pool }: Tools, path: string): Promise<Take> {
  const found = {
    kind: 'sound' as const,
    type: extensionOf(path),
    file: basename(path),
    folder: '',
    stem: parse(path).name,
    path,
    origin: album.nameOf(path),
    modified: Math.round((await stat(path)).mtimeMs),
  }
  const analysis = await pool.run('analyse', found)
  const plain = { stem: plainStemOf(found.stem), isNumbered: false, credits: [] }
  return { ...found, ...analysis, plain, hash: await album.hashOf(path), isNumbered: false, isFolderNumbered: false }
}

/** Gives its warnings. */
export function chooseMaster(
  albumDir: string, cardFile: string, path: string, options: DestinationOptions,
): Promise<Problem[]> {
  return withTools(albumDir, options, async (tools) => {
    const entry = tools.album.entries.find(entry => entry.card && cardFileOf(entry) === cardFile)
    if (!entry) throw new InputError(`${cardFile} has just changed. Try again.`)
    const take = await takeOf(tools, path)
    await replaceMaster(tools, entry, { takes: [take], earlier: [], title: entry.card!.values.title })
    return tools.report.problems
  })
}
