import { UsageError } from '../press/system/usage-error.ts'

export const DEFAULT_HOST = '127.0.0.1'

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) {
    throw new UsageError(`The port must be a number from 0 to 65535, not "${text}".`)
  }
  return Number(text)
}

export function parseBase(text: string): string {
  const folders = text.split('/').filter(Boolean)
  if (folders.some(folder => !/^[\w.~-]+$/.test(folder) || /^\.+$/.test(folder))) {
    throw new UsageError(`--base must be a path of letters, digits and dashes, such as sea-songs, not "${text}". `
      + 'In Git Bash, leave out the first slash.')
  }
  return ['', ...folders, ''].join('/')
}
