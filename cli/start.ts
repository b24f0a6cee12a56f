import { prepareDemo } from './demo.ts'
import { DEFAULT_HOST, parsePort } from './options.ts'
import { run } from './run.ts'
import { PACKAGE_DIR } from '../press/system/package-dir.ts'
import { build } from './verbs/build.ts'
import { serve } from './verbs/serve.ts'

await run(async () => {
  const port = process.env.PORT ? parsePort(process.env.PORT) : undefined
  await prepareDemo(PACKAGE_DIR)
  await serve(await build(PACKAGE_DIR, {}), { port, host: DEFAULT_HOST })
})
