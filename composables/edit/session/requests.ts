// The editor's requests to `dev`.
import type { Command, MediaView, Outcome, Refusal } from '../../../core/edit/index.ts'
import { PREVIEW_PATHS } from '../../../core/index.ts'

/** `dev` always serves from the root. */
export const BASE_URL = '/'
export const STOPPED = 'The editor has stopped. Run shuffledeck dev again.'

/** The most that a browser will still send from a page that is closing */
const KEEPALIVE_LENGTH = 16_000

/** A file, and its path in the folder that it was chosen with */
export interface ChosenFile {
  file: File
  name: string
}

/** It fails with words for a musician. */
export async function ask(path: string, options?: RequestInit): Promise<Response> {
  const response = await fetch(BASE_URL + path, options).catch(() => undefined)
  if (!response) throw Object.assign(new Error(STOPPED), { code: 'stopped' })
  if (response.ok) return response
  const refusal: Refusal | undefined = await response.json().catch(() => undefined)
  throw new Error(refusal?.message ?? `The editor's server answered "${response.statusText}".`)
}

export const askJson = async <T>(path: string, options?: RequestInit): Promise<T> => (await ask(path, options)).json()

/** @param album Its id, since the server at this address may have been started on another. */
export function sendCommand(command: Command, album: string): Promise<Outcome> {
  const body = JSON.stringify(command)
  const path = `${PREVIEW_PATHS.command}?${new URLSearchParams({ album })}`
  return askJson(path, { method: 'POST', body, keepalive: body.length < KEEPALIVE_LENGTH })
}

/** The browser reads each file as it sends it. It gives the upload's name, for a command. */
export async function upload(files: ChosenFile[], onProgress: (done: number) => void): Promise<string> {
  const upload = crypto.randomUUID()
  for (const [index, { file, name }] of files.entries()) {
    onProgress(index)
    const query = new URLSearchParams({ upload, name, modified: String(file.lastModified) })
    await ask(`${PREVIEW_PATHS.upload}?${query}`, { method: 'PUT', body: file }).catch(async (error: Error) => {
      const isReadable = await file.slice(0, 1).arrayBuffer().then(() => true, () => false)
      const cause = isReadable ? error.message : 'It cannot be read. If it is in the cloud, download it.'
      throw new Error(`${name}: ${cause}`)
    })
  }
  return upload
}

/** Of something that is made from one of a card's files. It changes with that file. */
export const pathOfCard = (kind: 'waveform' | 'art' | 'lyrics', card: string, { version }: MediaView): string =>
  `${PREVIEW_PATHS[kind]}?${new URLSearchParams({ card, version })}`
