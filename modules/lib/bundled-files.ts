/** In the Nuxt project's folder: one path on each line */
export const BUNDLED_LIST = '.bundled.txt'

type BundlePart
  = | { type: 'chunk', modules: Record<string, { renderedLength: number }> }
    | { type: 'asset', originalFileNames: string[] }

function sourcesOfPart(part: BundlePart): string[] {
  if (part.type === 'asset') return part.originalFileNames
  const kept = Object.entries(part.modules).filter(([, { renderedLength }]) => renderedLength)
  return kept.map(([id]) => id.replace(/^\0|\?.*/g, ''))
}

/** The files of which something is left in a bundle */
export const sourcesOf = (parts: BundlePart[]): string[] => parts.flatMap(sourcesOfPart)
