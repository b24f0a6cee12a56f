// Makes pages that were built for an unknown folder find their files from wherever they lie.
import { glob, readFile, writeFile } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { FALLBACK_PAGES } from './first-paint.ts'
import { rewrite } from './rewrite.ts'

/** The id is a hash of the album, so none of the band's own text can hold this. */
export const placeholderBase = (releaseId: string): string => `/site-${releaseId}/`

/** @param up From the page's folder to the site's, such as "../../". */
function withRelativePaths(html: string, placeholder: string, up: string): string {
  const page = rewrite(html, `baseURL:"${placeholder}"`, () => `baseURL:new URL("${up}",location.href).pathname`)
  return page.replaceAll(placeholder, up)
}

export async function makeMovable(siteDir: string, placeholder: string): Promise<void> {
  for await (const file of glob('**/*.html', { cwd: siteDir })) {
    const html = await readFile(join(siteDir, file), 'utf8')
    const up = '../'.repeat(file.split(sep).length - 1) || './'
    // With no folder of their own, these can only be right for a site at the root.
    const isFallback = FALLBACK_PAGES.includes(file)
    const page = isFallback ? html.replaceAll(placeholder, '/') : withRelativePaths(html, placeholder, up)
    await writeFile(join(siteDir, file), page)
  }
}
