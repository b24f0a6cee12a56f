import { lstatSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { temporaryIn } from '../../system/disk/temporaries.ts'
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
  const temporaries = new Map<string, string>()
  for (const [file, content] of Object.entries(files)) {
    if (isTaken(root, file)) continue
    const folder = dirname(join(root, file))
    stack.use(makeFolderForNow(folder))
    const temporary = stack.use(temporaryIn(folder))
    writeIn(folder, () => writeFileSync(temporary.path, content))
    temporaries.set(file, temporary.path)
  }
  for (const [file, temporary] of temporaries) renameNow(temporary, join(root, file))
  return [...temporaries.keys()]
}
