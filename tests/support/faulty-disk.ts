// Steps in before each call that changes the disk under one folder.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { sep } from 'node:path'

const WRITES = ['chmodSync', 'mkdirSync', 'renameSync', 'rmSync', 'rmdirSync', 'writeFileSync']

/** As the system would throw it */
export const diskError = (code, path) => Object.assign(new Error(`${code}: ${path}`), { code, path, syscall: 'write' })

/** @param onWrite Gets the call's name and its first path. It may throw. The cache and the uploads are left out. */
export function watchWrites(root, onWrite) {
  let isInside = false
  const watched = (name, real) => (...values) => {
    const paths = values.filter(value => typeof value === 'string' && value.startsWith(root))
    const isOfAlbum = paths.some(path => !path.includes(`${sep}.shuffledeck${sep}`) && !path.endsWith(`${sep}.shuffledeck`))
    if (isOfAlbum && !isInside) {
      isInside = true
      try {
        onWrite(name, paths.at(-1))
      }
      finally {
        isInside = false
      }
    }
    return real(...values)
  }
  const originals = [...WRITES.map(name => [fs, name]), [fs.promises, 'copyFile']].map(([owner, name]) => {
    const real = owner[name]
    owner[name] = watched(name, real)
    return () => owner[name] = real
  })
  syncBuiltinESMExports()
  return {
    [Symbol.dispose]() {
      for (const restore of originals) restore()
      syncBuiltinESMExports()
    },
  }
}
