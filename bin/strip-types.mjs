// Runs first in each of the command's processes, so that Node can run its TypeScript, and soon.
import { readFileSync } from 'node:fs'
import { enableCompileCache, registerHooks, stripTypeScriptTypes } from 'node:module'

enableCompileCache()

const packageUrl = new URL('..', import.meta.url).href

function load(url, context, nextLoad) {
  if (!url.startsWith(packageUrl) || !url.endsWith('.ts')) return nextLoad(url, context)
  return { format: 'module', source: stripTypeScriptTypes(readFileSync(new URL(url), 'utf8')), shortCircuit: true }
}

// Node strips the types itself, and caches that, everywhere but where an installed Shuffledeck lies.
if (packageUrl.includes('/node_modules/')) registerHooks({ load })
