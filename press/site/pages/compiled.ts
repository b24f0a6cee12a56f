/** Where the page's compiled code lies in a copy of the Nuxt project */
export const COMPILED = {
  folder: 'compiled',
  /** What every site gets as it is */
  files: 'compiled/site',
  /** Nuxt's server, which reads an album from Nuxt Content's database and renders its pages */
  renderer: 'compiled/renderer.mjs',
  /** The `FirstScripts`, as JSON */
  firstScripts: 'compiled/first-scripts.json',
}
