import { defineNuxtConfig } from 'nuxt/config'

export default defineNuxtConfig({
  modules: ['./modules/shuffledeck.ts', '@nuxt/content'],
  // Explicit imports let a component be read, and tested, without Nuxt.
  components: false,
  imports: { autoImport: false },
  devtools: { enabled: false },
  app: {
    head: { viewport: 'width=device-width, initial-scale=1, viewport-fit=cover' },
  },
  css: ['~/assets/styles/theme.css', '~/assets/styles/base.css'],
  content: { experimental: { sqliteConnector: 'native' }, build: { markdown: { highlight: false } } },
  runtimeConfig: { public: { albumFile: '' } },
  dir: { public: 'static' },
  srcDir: '.',
  sourcemap: false,
  // By default, a script that fails to load reloads the page, which would cut the music off.
  experimental: { appManifest: false, payloadExtraction: false, emitRouteChunkError: 'manual' },
  compatibilityDate: '2026-12-01',
  nitro: { prerender: { crawlLinks: false, failOnError: true } },
  telemetry: false,
  hooks: {
    // A feature's code is fetched when it is used, and not while the first sound is on its way.
    'build:manifest': (manifest) => {
      for (const chunk of Object.values(manifest)) chunk.prefetch = false
    },
    // Nuxt Content brings components for Markdown, which no page here renders.
    'components:extend': (components) => {
      for (const component of components) component.global = false
    },
  },
})
