import { build, type Plugin } from 'rolldown'

/** Without this, all that imports core/index.ts would bring the whole engine. */
export const TREESHAKE = {
  moduleSideEffects: [{ test: /[\\/]core[\\/](?!.*node_modules).*\.ts$/, sideEffects: false }],
}

/** One minified script, with as much of the engine as it uses. Howler comes without its plug-in for 3D sound. */
export async function compileWithEngine(input: string, format: 'es' | 'iife', plugins: Plugin[] = []): Promise<string> {
  const { output: [{ code }] } = await build({
    input,
    write: false,
    tsconfig: false,
    resolve: { alias: { howler: 'howler/src/howler.core.js' } },
    transform: { target: 'es2022' },
    treeshake: TREESHAKE,
    plugins,
    output: { format, minify: true, comments: false },
  })
  return code
}
