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
  content: { experimental: { sqliteConnector: 'native' } },
  dir: { public: 'static' },
  srcDir: '.',
  experimental: { appManifest: false, payloadExtraction: false },
  compatibilityDate: '2026-12-01',
  nitro: { prerender: { routes: ['/'], failOnError: true } },
  telemetry: false,
})
