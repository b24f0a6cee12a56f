// Stands in for the table until the album has been pressed once. It polls, so that many tabs hold no connections.
import { escape } from 'lodash-es'
import { EDIT_ROUTE, PREVIEW_PATHS } from '../../../core/preview.ts'
import { hashValue } from '../../system/hash.ts'
import type { Session } from '../session.ts'

const POLL_MS = 300
const EDITOR_LINK = `<a href="${EDIT_ROUTE}" target="_top" style="color:#dfbb72">the editor</a>`

/** The page reloads when the news comes with another. */
export const tagOfNews = ({ preview }: Session): string => `"${hashValue(preview.news)}"`

function wordsFor({ news, state }: Session): { heading: string, advice: string } {
  if (state?.source.cardFiles.length === 0) {
    return { heading: 'The album has no cards yet', advice: `<p>Add your masters in ${EDITOR_LINK}.` }
  }
  const list = news.problems.map(({ text }) => `<p>${escape(text)}</p>`).join('')
  if (list) return { heading: 'The album has errors', advice: `${list}<p>Fix them in ${EDITOR_LINK}, or in the files.` }
  return { heading: 'The cards are being pressed', advice: '<p>The first time takes about a second for each card.' }
}

export function waitingPage(session: Session): string {
  const { heading, advice } = wordsFor(session)
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>${heading}</title>
<body style="max-width:46rem;margin:10vh auto;padding:0 20px;background:#0b1617;color:#f3ead6;
font:1.05rem/1.5 georgia,serif">
<main><h1>${heading}</h1>${advice} This page will follow.</p></main>
<script>
setInterval(async () => {
  const { headers } = await fetch('/${PREVIEW_PATHS.news}', { method: 'HEAD' })
  if (headers.get('ETag') !== '${tagOfNews(session)}') location.reload()
}, ${POLL_MS})
</script>`
}
