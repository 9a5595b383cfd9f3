export interface MapTiles {
  /** With `{z}`, `{x}` and `{y}`. */
  url: string;
  attribution: string;
}

/** What a deployment tells the web app, as /config.json. */
export interface WebConfig {
  mapTiles: MapTiles | null;
}
