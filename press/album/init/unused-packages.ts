// npm cannot leave a package out, and heeds "overrides" only in the project at the top.
// So an album's package.json puts a tiny package in the place of each large one that no verb loads.

/** Nuxt depends on it anyway. */
export const STAND_IN = 'npm:mocked-exports@0.1.1'

const UNUSED = [
  // node-av: WebRTC, and a second FFmpeg on Windows for a Node built with MinGW
  'werift',
  '@seydx/node-av-win32-x64-mingw',
  '@seydx/node-av-win32-arm64-mingw',
  // Nuxt: the next major version of its server, JSX, and ZIP files for Azure
  '@nuxt/nitro-v3-server',
  '@vitejs/plugin-vue-jsx',
  'archiver',
  // Nuxt Content: highlighting of code, and its hosted editor
  '@shikijs/langs',
  '@shikijs/themes',
  'socket.io-client',
]

export const OVERRIDES: Record<string, string> = Object.fromEntries(UNUSED.map(name => [name, STAND_IN]))
