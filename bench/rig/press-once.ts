import { pressAlbum } from '../../press/site/press-album.ts'

await pressAlbum(process.argv[2]!)
