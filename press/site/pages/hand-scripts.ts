type Manifest = Record<string, { file: string, imports?: string[], isEntry?: boolean }>

const HAND = 'directives/swipable.ts'

/** The files that a throw needs, the entry first. The table fetches them ahead of Vue, so they must not bring it. */
export function handScriptsIn(manifest: Manifest, name: string = HAND): string[] {
  const chunk = manifest[name]
  if (!chunk) throw new Error(`The build made no script of ${name}.`)
  if (chunk.isEntry) throw new Error(`The script of ${HAND} imports Vue's.`)
  return [chunk.file, ...(chunk.imports ?? []).flatMap(imported => handScriptsIn(manifest, imported))]
}
