import type { IncomingMessage, ServerResponse } from 'node:http'
import { json } from 'node:stream/consumers'
import type { Command, Outcome } from '../../../core/edit/commands.ts'
import { PREVIEW_PATHS } from '../../../core/preview.ts'
import type { CardSource } from '../../album/read/source.ts'
import { refuse } from '../../site/server/site-server.ts'
import { cardsByFile } from '../album-state.ts'
import { versionOfLyrics } from '../commands/lyrics.ts'
import { FORMS } from '../form.ts'
import { refusal, refusalOf } from '../refusals.ts'
import type { Session } from '../session.ts'
import { uncropped, waveformOf } from '../views/card-files.ts'
import { commandSchema } from './command-schema.ts'
import { sendFile, sendJson } from './replies.ts'

export type Route = (request: IncomingMessage, response: ServerResponse, query: URLSearchParams) => Promise<void>

/** Enough for long notes on every card at once */
const LONGEST_COMMAND = 64 << 20

/** A failure is sent as a `Refusal`, which the page shows. */
const explaining = (route: Route): Route => (request, response, query) => route(request, response, query)
  .catch(error => sendJson(response, refusalOf(error), 422))

/** @param albumId That of the album which the page shows. `dev` may have been started on another since. */
async function answerOf(session: Session, command: Command, albumId: string | null): Promise<Omit<Outcome, 'view'>> {
  try {
    if (albumId !== null && albumId !== session.albumId) throw refusal('Another album is now open at this address.')
    return { entry: await session.run(command) }
  }
  catch (error) {
    return { refusal: refusalOf(error) }
  }
}

/** By method and path */
export function editorRoutes(session: Session): Map<string, Route> {
  const { workshop } = session

  /** The query names the card by its file. */
  const cardIn = (query: URLSearchParams): CardSource | undefined =>
    session.state && cardsByFile(session.state.source).get(query.get('card') ?? '')

  const aboutCard = (find: (card: CardSource) => Promise<string | undefined> | undefined): Route =>
    explaining(async (request, response, query) => {
      const found = await session.withFilesInPlace(async () => {
        const card = cardIn(query)
        return card && find(card)
      })
      return found ? sendFile(found, request, response) : refuse(response, 404)
    })

  const sendLyrics: Route = async (_, response, query) => {
    const { lines } = cardIn(query)?.lyrics ?? {}
    if (!lines) throw refusal('The card has no timed lyrics that can be read.')
    sendJson(response, { lines, version: versionOfLyrics(lines) })
  }

  const runCommand: Route = async (request, response, query) => {
    if (!(Number(request.headers['content-length']) <= LONGEST_COMMAND)) return refuse(response, 413)
    const { data: command } = commandSchema.safeParse(await json(request).catch(() => undefined))
    if (!command) return refuse(response, 400)
    const answer = await answerOf(session, command, query.get('album'))
    sendJson(response, { ...answer, view: await session.view() } satisfies Outcome)
  }

  const receive: Route = async (request, response, query) => {
    const { upload = '', name = '', modified } = Object.fromEntries(query)
    await workshop.uploads.receive(upload, name, Number(modified), request)
    sendJson(response, {})
  }

  return new Map<string, Route>([
    [`GET ${PREVIEW_PATHS.view}`, async (_, response) => sendJson(response, await session.view())],
    [`GET ${PREVIEW_PATHS.forms}`, async (_, response) => sendJson(response, FORMS)],
    [`GET ${PREVIEW_PATHS.waveform}`, aboutCard(card => waveformOf(workshop, card))],
    [`GET ${PREVIEW_PATHS.art}`, aboutCard(card => card.front && uncropped(workshop, card.front))],
    [`GET ${PREVIEW_PATHS.lyrics}`, explaining(sendLyrics)],
    [`POST ${PREVIEW_PATHS.command}`, runCommand],
    [`PUT ${PREVIEW_PATHS.upload}`, explaining(receive)],
  ])
}
