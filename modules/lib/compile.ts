import { build, type Plugin } from 'rolldown'

/** One minified script that holds the engine, for a browser. Howler comes without its plug-in for 3D sound. */
export async function compileWithEngine(input: string, format: 'es' | 'iife', plugins: Plugin[] = []): Promise<string> {
  const { output: [{ code }] } = await build({
    input,
    write: false,
    tsconfig: false,
    resolve: { alias: { howler: 'howler/src/howler.core.js' } },
    transform: { target: 'es2022' },
    plugins,
    output: { format, minify: true, comments: false },
  })
  return code
}
