// Nuxt takes over the console and keeps its memory, so it works in a process of its own, in a copy of its project.
import { writeSync } from 'node:fs'
import { json } from 'node:stream/consumers'
import { inspect } from 'node:util'
import type { Variant } from '../../../modules/shuffledeck.ts'
import { compilePage } from './compile.ts'
import { type Pages, prerender } from './prerender.ts'

export interface NuxtJob {
  /** Left out if the compiled code is there already */
  compile?: Variant
  render?: { pages: Pages, siteDir: string }
}

// The command has been killed.
process.on('disconnect', () => process.exit(1))

try {
  const { compile, render } = await json(process.stdin) as NuxtJob
  if (compile) await compilePage(compile)
  if (render) await prerender(render.pages, render.siteDir)
  process.exit()
}
catch (error) {
  // Nuxt's server would trap it, and leave the process running.
  writeSync(process.stderr.fd, inspect(error))
  process.exit(1)
}
