/** A step that finds nothing to rewrite would leave a dead page, so it fails the build. */
export function rewrite(html: string, wanted: string | RegExp, replace: (found: string) => string): string {
  const isThere = typeof wanted === 'string' ? html.includes(wanted) : html.search(wanted) >= 0
  if (!isThere) throw new Error(`A page lacks ${wanted}, which the build must rewrite.`)
  return html.replace(wanted, replace)
}
