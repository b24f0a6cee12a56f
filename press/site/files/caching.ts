/** Every name in these folders holds a hash of its content. */
const HASHED_FOLDERS = ['media', '_nuxt']
const FOR_EVER = 'public, max-age=31536000, immutable'

/** @param path From the site's root, with its leading slash. */
export const isHashed = (path: string): boolean => HASHED_FOLDERS.some(folder => path.startsWith(`/${folder}/`))

export const cacheControlOf = (path: string): string => isHashed(path) ? FOR_EVER : 'no-cache'

/** What a page on another host needs to play the album through player.js */
const SHARED = ['media/*', 'release.json', 'player.js']
export const SHARED_HEADERS = 'Content-Range'

/** The `_headers` file of Netlify and Cloudflare Pages. Both revalidate all other files by default. */
export function headersFile(base: string): string {
  const hashed = HASHED_FOLDERS.map(folder => `${folder}/*`)
  const lines: string[] = []
  for (const path of new Set([...hashed, ...SHARED])) {
    lines.push(base + path)
    if (hashed.includes(path)) lines.push(`  Cache-Control: ${FOR_EVER}`)
    if (SHARED.includes(path)) {
      lines.push('  Access-Control-Allow-Origin: *', `  Access-Control-Expose-Headers: ${SHARED_HEADERS}`)
    }
  }
  return `${lines.join('\n')}\n`
}
