// Makes pages that were built for an unknown folder find their files from wherever they lie.
import { glob, readFile, writeFile } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { UNKNOWN_BASE } from '../../core/routes.ts'

/** A host serves these at any address, so they can only be right for a site at its root. */
const FALLBACK_PAGES = ['200.html', '404.html']

/** @param up From the page's folder to the site's, such as "../../". */
const withRelativePaths = (html: string, up: string): string =>
  html.replace(`baseURL:"${UNKNOWN_BASE}"`, `baseURL:new URL("${up}",location.href).pathname`).replaceAll(UNKNOWN_BASE, up)

export async function makeMovable(siteDir: string): Promise<void> {
  for await (const file of glob('**/*.html', { cwd: siteDir })) {
    const html = await readFile(join(siteDir, file), 'utf8')
    const up = '../'.repeat(file.split(sep).length - 1) || './'
    await writeFile(join(siteDir, file), FALLBACK_PAGES.includes(file) ? html.replaceAll(UNKNOWN_BASE, '/') : withRelativePaths(html, up))
  }
}
