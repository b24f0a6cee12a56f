import type { IncomingMessage, ServerResponse } from 'node:http'
import { json } from 'node:stream/consumers'
import { z } from 'zod'
import type { Command } from '../../../core/edit/commands.ts'
import { PREVIEW_PATHS } from '../../../core/preview.ts'
import { FORMS } from '../views/form.ts'
import { versionOfLyrics } from '../commands/lyrics.ts'
import { cardsByFile } from '../commands/target.ts'
import { InputError } from '../../system/problems.ts'
import type { CardSource } from '../../album/read/source.ts'
import { refuse } from '../../site/server/site-server.ts'
import type { LiveAlbum } from './live-album.ts'
import { type LiveEditor, refusalOf } from './live-editor.ts'
import { sendFile, sendJson } from './replies.ts'

export type Route = (request: IncomingMessage, response: ServerResponse, query: URLSearchParams) => Promise<void>

/** Enough for long notes on every card at once */
const LONGEST_COMMAND = 64 << 20

const file = z.string()
const path = z.array(z.union([z.string(), z.int().min(0).max(10_000)])).min(1)
const edit = z.object({ file, path, value: z.unknown().optional(), was: z.unknown().optional() })
const time = z.number().min(0)
const lyricLine = z.object({
  text: z.string(),
  at: time.optional(),
  until: time.optional(),
  words: z.array(z.tuple([z.int().min(0), time])).optional(),
  startsVerse: z.boolean().optional(),
})

const commandSchema: z.ZodType<Command> = z.discriminatedUnion('name', [
  z.object({ name: z.literal('set'), edits: z.array(edit).min(1) }),
  z.object({
    name: z.literal('import'),
    upload: z.string().optional(),
    bpm: z.string().optional(),
    restores: z.boolean().optional(),
  }),
  z.object({ name: z.literal('place'), file, path, upload: z.string() }),
  z.object({ name: z.literal('clear'), file, key: z.enum(['front', 'back', 'lyrics']) }),
  z.object({ name: z.literal('lyrics'), file, lines: z.array(lyricLine), was: z.string().optional() }),
  z.object({ name: z.literal('remove'), files: z.array(file).min(1) }),
  z.object({ name: z.literal('trust'), file }),
  z.object({ name: z.literal('undo'), entry: z.int().optional() }),
  z.object({ name: z.enum(['redo', 'closeReport']) }),
])

/** A failure is sent as a `Refusal`, which the page shows. */
const explaining = (route: Route): Route => (request, response, query) => route(request, response, query)
  .catch(error => sendJson(response, refusalOf(error), 422))

/** By method and path */
export function editorRoutes(live: LiveAlbum, editor: LiveEditor): Map<string, Route> {
  /** The query names the card by its file. */
  const cardIn = (query: URLSearchParams): CardSource | undefined =>
    live.state && cardsByFile(live.state.source).get(query.get('card') ?? '')

  const aboutCard = (find: (card: CardSource) => Promise<string | undefined> | undefined): Route =>
    explaining(async (request, response, query) => {
      const found = await live.withFilesInPlace(async () => {
        const card = cardIn(query)
        return card && find(card)
      })
      return found ? sendFile(found, request, response) : refuse(response, 404)
    })

  const sendLyrics: Route = async (_, response, query) => {
    const { lines } = cardIn(query)?.lyrics ?? {}
    if (!lines) throw new InputError('The card has no timed lyrics that can be read.')
    sendJson(response, { lines, version: versionOfLyrics(lines) })
  }

  const runCommand: Route = async (request, response, query) => {
    if (!(Number(request.headers['content-length']) <= LONGEST_COMMAND)) return refuse(response, 413)
    const { data: command } = commandSchema.safeParse(await json(request).catch(() => undefined))
    if (!command) return refuse(response, 400)
    sendJson(response, await editor.run(command, query.get('album') ?? undefined))
  }

  const receive: Route = async (request, response, query) => {
    const { upload = '', name = '', modified } = Object.fromEntries(query)
    await editor.editor.uploads.receive(upload, name, Number(modified), request)
    sendJson(response, {})
  }

  return new Map<string, Route>([
    [`GET ${PREVIEW_PATHS.view}`, async (_, response) => sendJson(response, await editor.view())],
    [`GET ${PREVIEW_PATHS.forms}`, async (_, response) => sendJson(response, FORMS)],
    [`GET ${PREVIEW_PATHS.waveform}`, aboutCard(card => live.press.waveformOf(card))],
    [`GET ${PREVIEW_PATHS.art}`, aboutCard(card => card.front && live.press.uncropped(card.front))],
    [`GET ${PREVIEW_PATHS.lyrics}`, explaining(sendLyrics)],
    [`POST ${PREVIEW_PATHS.command}`, runCommand],
    [`PUT ${PREVIEW_PATHS.upload}`, explaining(receive)],
  ])
}
