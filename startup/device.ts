/** An iPad calls itself a Mac. */
export const isIos = (): boolean =>
  /iP(?:hone|ad|od)/.test(navigator.userAgent)
  || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1)
