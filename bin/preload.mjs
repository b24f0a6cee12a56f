// Runs first in each of the command's processes, so that Node can run its TypeScript, and starts it soon.
import { readFileSync } from 'node:fs'
import { createRequire, enableCompileCache, registerHooks, stripTypeScriptTypes } from 'node:module'

const packageUrl = new URL('..', import.meta.url).href

/** The page needs lodash-es, to leave out what it does not use. Node takes 0.2 s for its 640 files, so it gets one. */
function lodashInOneFile() {
  const path = createRequire(import.meta.url).resolve('lodash')
  const names = Object.keys(createRequire(path)(path))
  return `import { createRequire } from 'node:module'
    export const { ${names} } = createRequire(import.meta.url)(${JSON.stringify(path)})`
}

const LODASH = `${import.meta.url}?lodash`

function resolve(specifier, context, nextResolve) {
  const isOurs = context.parentURL?.startsWith(packageUrl) && context.parentURL.endsWith('.ts')
  return specifier === 'lodash-es' && isOurs ? { url: LODASH, shortCircuit: true } : nextResolve(specifier, context)
}

/** Node strips types itself, and caches that, everywhere but where an installed Shuffledeck lies. */
const needsStripping = url => url.startsWith(packageUrl) && url.includes('/node_modules/') && url.endsWith('.ts')

const asModule = source => ({ format: 'module', source, shortCircuit: true })

function load(url, context, nextLoad) {
  if (url === LODASH) return asModule(lodashInOneFile())
  if (needsStripping(url)) return asModule(stripTypeScriptTypes(readFileSync(new URL(url), 'utf8')))
  return nextLoad(url, context)
}

enableCompileCache()
registerHooks({ resolve, load })
