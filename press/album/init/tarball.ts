// Shuffledeck is in no registry, so an album project holds a packed copy of it.
import { exec } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { temporaryFolderIn } from '../../system/disk/temporaries.ts'
import { WorkerError } from '../../system/failures.ts'
import { PACKAGE_DIR } from '../../system/package-dir.ts'
import { killAtExit } from '../../system/disk/clean-up.ts'

const { version } = JSON.parse(readFileSync(join(PACKAGE_DIR, 'package.json'), 'utf8'))

/** As `npm pack` names it */
export const TARBALL = `shuffledeck-${version}.tgz`

/** Packs the Shuffledeck that is running, be it a checkout or an installed package. */
export async function packShuffledeck(signal?: AbortSignal): Promise<Buffer> {
  using folder = temporaryFolderIn()
  // Through a shell, since npm is a batch file on Windows. So no path is in the command.
  const packing = promisify(exec)('npm pack --ignore-scripts --no-dry-run --loglevel=error', {
    cwd: PACKAGE_DIR,
    env: { ...process.env, npm_config_pack_destination: folder.path },
    signal,
  })
  killAtExit(packing.child)
  await packing.catch(({ stderr }) => {
    signal?.throwIfAborted()
    const error = new WorkerError(`"npm pack" failed. Is npm installed?\n${stderr}`.trim())
    error.file = TARBALL
    throw error
  })
  return readFileSync(join(folder.path, TARBALL))
}
