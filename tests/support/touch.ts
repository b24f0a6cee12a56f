/** A real finger, through the browser's input pipeline. Events carry their own times, so speeds do not depend on the machine. */
export async function fingerOn(page, locator) {
  const session = await page.context().newCDPSession(page)
  const box = await locator.boundingBox()
  const start = { x: box.x + box.width / 2, y: box.y + box.height / 2 }
  let offset = { x: 0, y: 0 }
  let time = Date.now()
  const send = (type, touchPoints = []) => session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: time / 1000 })
  await send('touchStart', [start])

  return {
    async moveTo(x, y, milliseconds) {
      const from = offset
      const steps = 8
      for (let step = 1; step <= steps; step++) {
        time += milliseconds / steps
        offset = { x: from.x + (x - from.x) * step / steps, y: from.y + (y - from.y) * step / steps }
        await send('touchMove', [{ x: start.x + offset.x, y: start.y + offset.y }])
      }
    },
    rest: milliseconds => void (time += milliseconds),
    lift: () => send('touchEnd'),
    tapAgain: () => send('touchStart', [start]).then(() => send('touchEnd')),
    cancel: () => send('touchCancel'),
  }
}

export async function flick(page, locator, x = 150, y = 0) {
  const finger = await fingerOn(page, locator)
  await finger.moveTo(x, y, 100)
  await finger.lift()
}

export const poseOf = locator => locator.evaluate((element) => {
  const { a, b, e, f } = new DOMMatrix(getComputedStyle(element).transform)
  return { x: Math.round(e) + 0, y: Math.round(f) + 0, tilt: Math.round(Math.atan2(b, a) * 1800 / Math.PI) / 10 + 0 }
})

export const pageScrolls = page => page.evaluate(() => {
  const { scrollWidth, scrollHeight, clientWidth, clientHeight } = document.documentElement
  return scrollWidth > clientWidth || scrollHeight > clientHeight
})
