import { lstatSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { draftIn } from '../../system/disk/drafts.ts'
import { makeFolderForNow, writeIn } from '../../system/disk/folders.ts'
import { renameNow } from '../../system/disk/rename.ts'
import { AlbumError } from '../../system/problems.ts'
import { fault } from '../../system/fault.ts'

/** True too for a link that leads nowhere. */
export function isTaken(root: string, file: string): boolean {
  try {
    return !!lstatSync(join(root, file), { throwIfNoEntry: false })
  }
  catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') throw error
    const message = 'A file stands where its folder should be. Move that file, and run init again.'
    throw AlbumError.of(file, fault('file-in-the-way', {}, message))
  }
}

/** Writes all of the files or none, and never over another. Gives those that it wrote. */
export function createFiles(root: string, files: Record<string, string | Buffer>): string[] {
  using stack = new DisposableStack()
  const drafts = new Map<string, string>()
  for (const [file, content] of Object.entries(files)) {
    if (isTaken(root, file)) continue
    const folder = dirname(join(root, file))
    stack.use(makeFolderForNow(folder))
    const draft = stack.use(draftIn(folder))
    writeIn(folder, () => writeFileSync(draft.path, content))
    drafts.set(file, draft.path)
  }
  for (const [file, draft] of drafts) renameNow(draft, join(root, file))
  return [...drafts.keys()]
}
