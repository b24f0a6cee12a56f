import parseRange from 'range-parser'

/** Answers a `Range` header as a host would. One that is malformed, or asks for several parts, gets the whole file. */
export async function answerRange(whole: Response, header: string | null): Promise<Response> {
  if (!header?.startsWith('bytes=')) return whole
  const content = await whole.blob()
  const ranges = parseRange(content.size, header)
  if (ranges === -1) return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${content.size}` } })
  if (ranges === -2 || ranges.length > 1) return new Response(content, { headers: whole.headers })

  const { start, end } = ranges[0]!
  return new Response(content.slice(start, end + 1, content.type), {
    status: 206,
    headers: {
      'Accept-Ranges': 'bytes',
      'Content-Length': String(end + 1 - start),
      'Content-Range': `bytes ${start}-${end}/${content.size}`,
    },
  })
}
