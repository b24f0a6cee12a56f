function isInScroller(event: Event, card: HTMLElement): boolean {
  const path = event.composedPath() as Element[]
  // The style first, since a height takes a layout.
  return path.slice(0, path.indexOf(card))
    .some(element => getComputedStyle(element).overflowY === 'auto' && element.scrollHeight > element.clientHeight)
}

/** Left alone, Chrome starts an unseen fling after a flick, and spends the next tap on stopping it. */
export function preventFlings(card: HTMLElement): void {
  card.addEventListener('touchmove', (event) => {
    if (event.cancelable && !isInScroller(event, card)) event.preventDefault()
  }, { passive: false })
}
