import { makeDemo } from '../demo/make.ts'
import { DEFAULT_HOST, parsePort } from './options.ts'
import { withProgress } from './progress.ts'
import { run } from './run.ts'
import { PACKAGE_DIR } from './site/project.ts'
import { build } from './verbs/build.ts'
import { serve } from './verbs/serve.ts'

await run(async () => {
  const port = process.env.PORT ? parsePort(process.env.PORT) : undefined
  await withProgress('Making the demo', onProgress => makeDemo(PACKAGE_DIR, onProgress))
  await serve(await build(PACKAGE_DIR, { base: '/' }), { port, host: DEFAULT_HOST })
})
