/** Every name in these folders holds a hash of its content. */
const HASHED_FOLDERS = ['media', '_nuxt']
const FOR_EVER = 'public, max-age=31536000, immutable'

/** @param path From the site's root, with its leading slash. */
export const isHashed = (path: string): boolean => HASHED_FOLDERS.some(folder => path.startsWith(`/${folder}/`))

export const cacheControlOf = (path: string): string => isHashed(path) ? FOR_EVER : 'no-cache'

/** The `_headers` file of Netlify and Cloudflare Pages. Both revalidate all other files by default. */
export const headersFile = (base: string): string => HASHED_FOLDERS.map(folder => `${base}${folder}/*\n  Cache-Control: ${FOR_EVER}\n`).join('')
