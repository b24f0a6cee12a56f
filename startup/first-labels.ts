import { cardAt } from '../core/index.ts'
import { setAttributes } from '../table/build.ts'
import { isAtStart } from '../table/layout.ts'
import { COMMAND, HEARD_TITLE, type Session, type TableData } from './handover.ts'

/** Keeps the Play button and the title true until Vue takes them over. */
export function showUntilJoined({ player, joined }: Session, labels: TableData['labels']): void {
  const button = document.querySelector(`[${COMMAND}=toggle]`)!
  const title = document.querySelector(`[${HEARD_TITLE}]`)!
  const prompt = title.textContent
  const unsubscribe = player.subscribe((now) => {
    const isPlaying = now.status === 'playing'
    const label = isPlaying ? labels.pause : labels.play
    setAttributes(button, { 'aria-label': label, 'title': label })
    button.classList.toggle('playing', isPlaying)
    button.classList.toggle('loading', now.isLoading)
    const words = isAtStart(now) ? prompt : cardAt(now.heard).title
    if (title.textContent !== words) title.textContent = words
  })
  joined.addEventListener('abort', unsubscribe)
}
