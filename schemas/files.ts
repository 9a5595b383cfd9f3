/** The bucket's folders and the short links into them, shared by the functions, the edge and the stack. */

export const FOLDERS = {
  /** Where an image is PUT. No charger is ever sent here. */
  arriving: 'arriving',
  /** Verified copies, for which no PUT is ever signed. */
  images: 'images',
  logs: 'logs',
  exports: 'exports',
} as const;
export type Folder = keyof typeof FOLDERS;

/** The first segment of a short link's path. */
export const LINK_PATHS = { download: 'fw', upload: 'up' } as const;
export type LinkPath = (typeof LINK_PATHS)[keyof typeof LINK_PATHS];

/** A link's token: its expiry in seconds (base 36), the id that it opens, and 128 bits of an HMAC over both. */
export const TOKEN_PATTERN = '([0-9a-z]{1,9})-([0-9A-Z]{26})-([0-9a-f]{32})';

/** The API's route for the uploads that S3 cannot take, and the header in which the edge passes an appended name. */
export const LOG_UPLOAD = { route: '/log-uploads', nameHeader: 'x-kilowire-file' } as const;

export const MAX_IMAGE_BYTES = 2 * 1024 ** 3;
export const MAX_LOG_BYTES = 2 * 1024 ** 3;
/** What fits in a Lambda event once it is in base 64. */
export const MAX_POSTED_LOG_BYTES = 4 * 1024 ** 2;
export const LOG_RETENTION_DAYS = 90;
