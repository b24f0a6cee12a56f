import { type ServeOptions, serveSite } from '../../press/site/serve.ts'

export async function serve(siteDir: string, options: ServeOptions): Promise<void> {
  const { url } = await serveSite(siteDir, options)
  console.log(`Serving at ${url}`)
}
